# A fictional equity fund with a split and a change of benchmark. The file's name is the fund's id.
# Its assets and TER are in data/facts.csv, and each month's commentary is in texts/swiss-equity/.
name:
  fr: Arvenstein Actions Suisses
  de: Arvenstein Aktien Schweiz
  en: Arvenstein Swiss Equity
type: equity                   # or bond, money_market, multi_asset, real_estate: it chooses what the sheet shows
currency: CHF
legal_form: {fr: Fonds contractuel, de: Vertraglicher Fonds, en: Contractual fund}
management_company: Arvenstein Fund Management AG
custodian: Musterbank AG, Zürich
financial_year_end: 12-31
risk_class: 4                  # as in the key information document
holding_period: 5              # years
managers:
  - name: {fr: Équipe actions suisses, de: Team Aktien Schweiz, en: Swiss equity team}
key_facts:
  - label: {fr: Souscriptions et rachats, de: Ausgabe und Rücknahme, en: Dealing}
    value: {fr: chaque jour, de: täglich, en: daily}

holdings:                      # add a file each month: the date in its name says which month it is for
  file: data/holdings/swiss-equity_*.csv
  breakdowns: [sector, {column: size, title: {fr: Capitalisations, de: Unternehmensgrösse, en: Company size}}]
benchmark_holdings: data/holdings/swiss-index_*.csv

benchmark:                     # in date order; `until` is an index's last day
  - name: Example Swiss Large Cap TR
    levels: {file: data/indices.csv, value: swiss_large}
    until: $change
  - name: Example Swiss All Share TR
    levels: {file: data/indices.csv, value: swiss_all}

classes:
  - id: A
    isin: CH0999000018
    valor: 99900001
    income: distributing
    nav: data/swiss_equity_a_nav.csv              # as published: not adjusted for payouts or splits
    distributions: data/swiss_equity_a_distributions.csv
    splits: [{date: $split, ratio: 5}]        # first day in new units; 5 new for 1 old
    management_fee: 1.20%
    issuing_commission: max. 2%
    redemption_commission: 0%
    # for the annual report
    financial_years:$swiss_equity_a_years
  - id: I
    audience: qualified        # never shown to the public, nor mailed to it
    isin: CH0999000026
    valor: 99900002
    income: accumulating
    nav: data/swiss_equity_i_nav.csv
    minimum_investment: CHF 1'000'000
    management_fee: 0.60%
    financial_years:$swiss_equity_i_years

objective:
  fr: >
    Le fonds vise une croissance du capital à long terme en investissant dans 25 à 40 sociétés suisses.
    Il privilégie les entreprises au bilan solide, capables de fixer leurs prix et de financer elles-mêmes
    leur développement. Les petites et moyennes capitalisations peuvent représenter jusqu’à 40 % de la fortune.
  de: >
    Der Fonds strebt langfristigen Kapitalzuwachs an und investiert dazu in 25 bis 40 Schweizer Unternehmen.
    Er bevorzugt Gesellschaften mit solider Bilanz und Preissetzungsmacht, die ihr Wachstum aus eigener Kraft
    finanzieren. Kleine und mittlere Werte dürfen bis zu 40 % des Vermögens ausmachen.
  en: >
    The fund seeks long-term capital growth from 25 to 40 Swiss companies. It favours businesses with sound
    balance sheets and pricing power that finance their own growth. Small and mid-sized companies may make up
    as much as 40 % of its assets.

index_notice:
  fr: >
    Example Index AG ne parraine ni ne recommande le fonds et décline toute responsabilité à son égard.
  de: >
    Example Index AG unterstützt oder empfiehlt den Fonds nicht und übernimmt für ihn keine Haftung.
  en: >
    Example Index AG neither sponsors nor recommends the fund and accepts no liability for it.

investor_profile:
  fr: >
    Le fonds s’adresse aux investisseurs qui recherchent une croissance à long terme et acceptent de fortes
    fluctuations.
  de: >
    Der Fonds eignet sich für Anleger, die langfristiges Wachstum suchen und starke Schwankungen tragen können.
  en: >
    The fund suits investors who seek long-term growth and can bear large swings in value.

opportunities:
  fr:
    - Participation à la croissance de sociétés suisses solides.
    - La sélection active peut faire mieux que le marché.
  de:
    - Beteiligung am Wachstum solider Schweizer Unternehmen.
    - Die aktive Titelauswahl kann den Markt übertreffen.
  en:
    - A share in the growth of sound Swiss companies.
    - Active selection may beat the market.

risks:
  fr:
    - Les cours des actions peuvent baisser fortement et durablement.
    - Le fonds se concentre sur un pays et sur peu de titres.
    - Les petites capitalisations sont parfois difficiles à vendre.
  de:
    - Aktienkurse können stark und für längere Zeit fallen.
    - Der Fonds ist auf ein Land und wenige Titel konzentriert.
    - Kleine Werte sind zeitweise schwer verkäuflich.
  en:
    - Share prices can fall sharply and for a long time.
    - The fund is concentrated in one country and few stocks.
    - Small companies are at times hard to sell.

# A fictional equity fund with a split and a change of benchmark. The file's name is the fund's id.
name:
  fr: Arvenstein Actions Suisses
  de: Arvenstein Aktien Schweiz
  en: Arvenstein Swiss Equity
currency: CHF
legal_form: {fr: Fonds contractuel, de: Vertraglicher Fonds, en: Contractual fund}
management_company: Arvenstein Fund Management AG
custodian: Musterbank AG, Zürich
financial_year_end: 12-31
risk_class: 4                  # as in the key information document
net_assets: {amount: $swiss_equity_assets, date: $as_of}   # or a file of amounts by date
holdings:
  file: data/swiss_equity_holdings.csv
  breakdowns: [sector, {column: size, title: {fr: Capitalisations, de: Unternehmensgrösse, en: Company size}}]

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
    net_assets: {amount: $swiss_equity_a_assets, date: $as_of}
    management_fee: 1.20%
    issuing_commission: 2%
    redemption_commission: 0%
    ter: 1.32%
    ter_date: $year_end
    # for the annual report
    financial_years:$swiss_equity_a_years
  - id: I
    audience: qualified        # never shown to the public, nor mailed to it
    isin: CH0999000026
    valor: 99900002
    income: accumulating
    nav: data/swiss_equity_i_nav.csv
    minimum_investment: CHF 1'000'000
    net_assets: {amount: $swiss_equity_i_assets, date: $as_of}
    management_fee: 0.60%
    ter: 0.71%
    ter_date: $year_end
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

commentary:                    # an empty line starts a new paragraph
  fr: |
    Les résultats d’entreprises ont dicté la tendance. Dans la santé, les carnets de commandes sont restés bien
    remplis, tandis que la fermeté du franc a pesé sur les marges de plusieurs exportateurs industriels.

    Nous avons renforcé Orvanta Medtech après son repli et réduit Taminor Assurances, dont la valorisation a
    rejoint notre objectif. Le portefeuille reste axé sur des sociétés peu endettées, aux revenus récurrents.
  de: |
    Die Unternehmensergebnisse gaben im Berichtsmonat den Ton an. Im Gesundheitssektor blieben die Auftragsbücher
    gut gefüllt, während der feste Franken bei mehreren Industrieexporteuren auf die Margen drückte.

    Wir haben Orvanta Medtech nach dem Kursrückgang aufgestockt und Taminor Versicherungen reduziert, weil die
    Bewertung unser Ziel erreicht hat. Das Portfolio bleibt auf wenig verschuldete Firmen mit wiederkehrenden
    Erträgen ausgerichtet.
  en: |
    Company results set the tone during the month. Order books in health care stayed well filled, while the firm
    franc weighed on the margins of several industrial exporters.

    We added to Orvanta Medtech after its setback and trimmed Taminor Insurance, whose valuation has reached our
    target. The portfolio remains focused on companies with little debt and recurring revenues.

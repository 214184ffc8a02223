# A fictional Luxembourg fund. Each market gets its own sheet, under its own rules: see `markets` in reportgen.yaml.
name: Arvenstein European Equity
type: equity
currency: EUR
domicile: LU
sold_in: [CH, DE, IT]
legal_form: SICAV
management_company: Arvenstein (Luxembourg) S.A.
custodian: Banque Exemple S.A., Luxembourg
representative: Arvenstein Fund Management AG, Musterstrasse 1, 8000 Zürich   # on Swiss sheets only
paying_agent: Musterbank AG, Beispielweg 2, 8000 Zürich
paying_agents:
  IT: Banca Esempio S.p.A., Via Esempio 3, 20100 Milano
financial_year_end: 12-31
management: active             # or passive
sfdr_article: 8
sfdr_at: www.example.org/sfdr
risk_class: 4
holding_period: 5
holdings:
  file: data/holdings/lux-equity_*.csv
  breakdowns: [sector, country]

benchmark:
  name: Example Europe NR
  levels: data/europe_index.csv

classes:
  - id: A
    isin: LU9990000028
    valor: 99900028
    wkn: X9EX28
    income: accumulating
    nav: data/lux_equity_a_nav.csv
    management_fee: 1.40%
    issuing_commission: max. 5%   # Germany's bars are shown gross and net of it
    redemption_commission: 0%
    financial_years:$lux_equity_a_years

objective:
  fr: >
    Le fonds vise une croissance du capital à long terme avec 20 à 40 sociétés européennes rentables. Il tient
    compte de critères environnementaux et sociaux dans le choix des titres.
  de: >
    Der Fonds strebt mit 20 bis 40 ertragsstarken europäischen Unternehmen langfristigen Kapitalzuwachs an. Bei der
    Titelauswahl berücksichtigt er ökologische und soziale Merkmale.
  en: >
    The fund seeks long-term capital growth from 20 to 40 profitable European companies. It takes environmental
    and social characteristics into account when it selects them.
  it: >
    Il fondo mira alla crescita del capitale nel lungo periodo investendo in 20-40 società europee redditizie.
    Nella selezione dei titoli tiene conto di caratteristiche ambientali e sociali.

investor_profile:
  fr: Le fonds s’adresse aux investisseurs de long terme qui acceptent de fortes fluctuations.
  de: Der Fonds eignet sich für langfristige Anleger, die starke Schwankungen tragen können.
  en: The fund suits long-term investors who can bear large swings in value.
  it: Il fondo si rivolge a investitori di lungo periodo in grado di sopportare forti oscillazioni.

opportunities:
  fr:
    - Participation à la croissance de sociétés européennes rentables.
    - La sélection active peut faire mieux que le marché.
  de:
    - Beteiligung am Wachstum ertragsstarker europäischer Unternehmen.
    - Die aktive Titelauswahl kann den Markt übertreffen.
  en:
    - A share in the growth of profitable European companies.
    - Active selection may beat the market.
  it:
    - Partecipazione alla crescita di società europee redditizie.
    - La selezione attiva può battere il mercato.

risks:
  fr:
    - Les cours des actions peuvent baisser fortement ; le capital n’est pas protégé.
    - La sélection active peut faire moins bien que le marché.
    - Les placements hors zone euro comportent un risque de change.
  de:
    - Aktienkurse können stark fallen; das Kapital ist nicht geschützt.
    - Die aktive Titelauswahl kann hinter dem Markt zurückbleiben.
    - Anlagen in anderen Währungen als dem Euro bergen Währungsrisiken.
  en:
    - Share prices can fall sharply; your capital is not protected.
    - Active selection may lag the market.
    - Holdings outside the euro area carry currency risk.
  it:
    - I corsi azionari possono scendere molto; il capitale non è protetto.
    - La selezione attiva può rendere meno del mercato.
    - Gli investimenti fuori dall’area euro comportano un rischio di cambio.

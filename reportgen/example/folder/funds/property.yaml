# A fictional real-estate fund. It is listed, so its performance is measured on the exchange price.
name:
  fr: Arvenstein Immobilier Suisse
  de: Arvenstein Immobilien Schweiz
  en: Arvenstein Swiss Property
type: real_estate
currency: CHF
legal_form: {fr: Fonds contractuel, de: Vertraglicher Fonds, en: Contractual fund}
management_company: Arvenstein Fund Management AG
custodian: Musterbank AG, Zürich
financial_year_end: 12-31
risk_class: 2
holding_period: 7
managers:
  - name: {fr: Équipe immobilier, de: Team Immobilien, en: Real estate team}

holdings: data/holdings/property_*.csv
ratios:                        # from the accounts; each month's could also stand in data/facts.csv
  debt_ratio: {value: 22.4%, date: $property_closing}
  rent_default_rate: {value: 3.1%, date: $property_closing}
  ebit_margin: {value: 68.7%, date: $property_closing}
  payout_ratio: {value: 94.2%, date: $property_closing}

benchmark:
  name: Example Listed Property Funds TR
  levels: data/property_index.csv

classes:
  - id: A
    isin: CH0999000075
    valor: 99900007
    income: distributing
    prices: data/property_a_prices.csv
    nav: data/property_a_nav.csv
    distributions: data/property_a_distributions.csv
    distribution_yield: true
    management_fee: 0.55%
    financial_years:$property_a_years

objective:
  fr: >
    Le fonds vise des distributions stables et la préservation de la valeur à long terme. Il détient directement des
    immeubles dans les agglomérations suisses, d’habitation pour la plupart. Ses parts se négocient en bourse.
  de: >
    Der Fonds strebt stabile Ausschüttungen und langfristigen Werterhalt an. Er hält Liegenschaften in Schweizer
    Agglomerationen direkt, mehrheitlich Wohnbauten. Seine Anteile werden an der Börse gehandelt.
  en: >
    The fund seeks stable distributions and the long-term preservation of value. It directly owns properties in
    Swiss urban areas, most of them residential. Its units trade on the exchange.

investor_profile:
  fr: >
    Le fonds s’adresse aux investisseurs à long terme qui recherchent un revenu locatif régulier.
  de: >
    Der Fonds eignet sich für langfristige Anleger, die regelmässige Mieterträge suchen.
  en: >
    The fund suits long-term investors who seek regular rental income.

opportunities:
  fr:
    - Des loyers réguliers provenant de nombreux locataires.
    - Les loyers suivent en partie l’inflation.
  de:
    - Regelmässige Erträge von vielen Mietern.
    - Die Mieten folgen teilweise der Teuerung.
  en:
    - Regular rents from many tenants.
    - Rents partly follow inflation.

risks:
  fr:
    - Une hausse des taux pèse sur la valeur des immeubles.
    - Le cours peut s’écarter nettement de la valeur d’inventaire.
    - Les surfaces vacantes réduisent les revenus.
  de:
    - Steigende Zinsen drücken den Wert der Liegenschaften.
    - Der Börsenkurs kann stark vom Inventarwert abweichen.
    - Leerstände schmälern die Erträge.
  en:
    - Rising interest rates weigh on property values.
    - The price can differ widely from the net asset value.
    - Vacancies reduce income.

# A fictional balanced fund with a composite benchmark and classes in two currencies.
name:
  fr: Arvenstein Stratégie Équilibrée
  de: Arvenstein Strategie Ausgewogen
  en: Arvenstein Balanced Strategy
currency: CHF
legal_form: {fr: Fonds contractuel, de: Vertraglicher Fonds, en: Contractual fund}
management_company: Arvenstein Fund Management AG
custodian: Musterbank AG, Zürich
financial_year_end: 09-30
risk_class: 3
net_assets: {amount: $balanced_assets, date: $as_of}
holdings: data/balanced_holdings.csv

benchmark:
  name: Arvenstein Balanced 50/50
  rebalance: monthly           # daily, monthly, quarterly or yearly
  composition_at: www.example.org/benchmarks
  components:                  # converted into each class's currency
    - name: Example Swiss All Share TR
      weight: 25%
      provider: Example Index AG
      levels: {file: data/indices.csv, value: swiss_all}
    - name: Example World Equity NR
      weight: 25%
      currency: USD
      provider: Example Index AG
      levels: {file: data/indices.csv, value: world}
    - name: Example Swiss Bond AAA-BBB TR
      weight: 50%
      provider: Example Bond Data Ltd
      levels: {file: data/indices.csv, value: bonds}

classes:
  - id: A-CHF
    isin: CH0999000034
    valor: 99900003
    income: distributing
    nav: data/balanced_a_chf_nav.csv
    distributions: data/balanced_a_chf_distributions.csv
    # also_in: [USD]           # adds the performance converted into other currencies
    net_assets: {amount: $balanced_a_chf_assets, date: $as_of}
    management_fee: 1.05%
    issuing_commission: 2%
    ter: 1.18%
    ter_date: $year_end
    financial_years:$balanced_a_chf_years
  - id: A-EUR
    currency: EUR
    isin: CH0999000042
    valor: 99900004
    income: accumulating
    nav: data/balanced_a_eur_nav.csv
    net_assets: {amount: $balanced_a_eur_assets, date: $as_of}
    management_fee: 1.05%
    issuing_commission: 2%
    ter: 1.21%
    ter_date: $year_end
    financial_years:$balanced_a_eur_years

objective:
  fr: >
    Le fonds recherche à la fois un revenu régulier et une croissance du capital. Il investit environ la moitié
    de sa fortune en actions suisses et internationales, et l’autre en obligations de bonne qualité libellées
    en francs. La part des actions varie entre 35 % et 60 %.
  de: >
    Der Fonds strebt laufende Erträge und Kapitalzuwachs an. Er legt rund die Hälfte seines Vermögens in Schweizer
    und ausländischen Aktien an, die andere Hälfte in Frankenobligationen guter Qualität. Die Aktienquote bewegt
    sich zwischen 35 % und 60 %.
  en: >
    The fund seeks both regular income and capital growth. It invests about half of its assets in Swiss and
    international equities and the other half in high-grade bonds in Swiss francs. The share of equities ranges
    from 35 % to 60 %.

commentary:
  fr: |
    Les marchés ont surtout suivi les signaux des banques centrales. Nous maintenons la part des actions proche
    de son niveau neutre et avons légèrement allongé la duration au moyen de lettres de gage.
  de: |
    Die Märkte orientierten sich vor allem an den Signalen der Notenbanken. Wir halten die Aktienquote nahe am
    neutralen Wert und haben die Duration mit Pfandbriefen leicht verlängert.
  en: |
    Markets mainly followed the signals from central banks. We are keeping equities close to their neutral
    weight and have lengthened duration slightly with covered bonds.

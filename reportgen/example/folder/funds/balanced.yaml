# A fictional balanced fund with a composite benchmark and classes in two currencies.
name:
  fr: Arvenstein Stratégie Équilibrée
  de: Arvenstein Strategie Ausgewogen
  en: Arvenstein Balanced Strategy
type: multi_asset
currency: CHF
legal_form: {fr: Fonds contractuel, de: Vertraglicher Fonds, en: Contractual fund}
management_company: Arvenstein Fund Management AG
custodian: Musterbank AG, Zürich
financial_year_end: 09-30
risk_class: 3
holding_period: 5
managers:
  - name: {fr: Équipe multi-actifs, de: Team Multi Asset, en: Multi-asset team}

holdings: data/holdings/balanced_*.csv
strategy:                      # printed beside the allocation; name the asset classes as the holdings do
  Swiss equities: {weight: 25%, min: 15%, max: 30%}
  Foreign equities: {weight: 25%, min: 20%, max: 30%}
  Bonds: {weight: 48%, min: 35%, max: 60%}
  Cash: {weight: 2%, min: 0%, max: 10%}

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
    management_fee: 1.05%
    issuing_commission: max. 2%
    financial_years:$balanced_a_chf_years
  - id: A-EUR
    currency: EUR
    isin: CH0999000042
    valor: 99900004
    income: accumulating
    nav: data/balanced_a_eur_nav.csv
    management_fee: 1.05%
    issuing_commission: max. 2%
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

investor_profile:
  fr: >
    Le fonds s’adresse aux investisseurs qui souhaitent déléguer la répartition de leurs placements et acceptent des
    fluctuations modérées.
  de: >
    Der Fonds eignet sich für Anleger, die die Aufteilung ihres Vermögens delegieren wollen und mittlere
    Schwankungen tragen können.
  en: >
    The fund suits investors who wish to delegate their asset allocation and can bear moderate swings in value.

opportunities:
  fr:
    - Une large diversification en un seul placement.
    - Les obligations peuvent amortir les baisses des actions.
  de:
    - Breite Streuung mit einer einzigen Anlage.
    - Obligationen können Aktienverluste abfedern.
  en:
    - Broad diversification in a single investment.
    - Bonds may cushion falls in equities.

risks:
  fr:
    - Actions et obligations peuvent baisser en même temps.
    - Les monnaies étrangères peuvent se déprécier face au franc.
    - Un émetteur peut faire défaut.
  de:
    - Aktien und Obligationen können gleichzeitig fallen.
    - Fremdwährungen können zum Franken an Wert verlieren.
    - Ein Schuldner kann ausfallen.
  en:
    - Equities and bonds can fall at the same time.
    - Foreign currencies can lose value against the franc.
    - An issuer may default.

# A fictional pension fund: a portfolio with cash flows. Build it with: reportgen build --doc portfolio
name:
  fr: Caisse de pension Lindenmatt
  de: Pensionskasse Lindenmatt
  en: Lindenmatt Pension Fund
currency: CHF

valuations: data/pension_values.csv   # at the end of the day, after its flows; in each row's currency
flows: data/pension_flows.csv         # positive into the position; a transfer is two rows that cancel
group_by: asset_class                 # a column of the valuations, or `position`
# also_by: [position]                 # further tables of contributions

fees: after                           # or `before`: flows of the kind `fee` then count as withdrawals
attribution: brinson-fachler          # or brinson-hood-beebower
rebalance: monthly                    # of the strategy; without it, at each valuation

strategy:
  - group: Cash
    weight: 3%
    min: 0%
    max: 10%
    benchmark: {name: Example Money Market CHF, levels: {file: data/pension_indices.csv, value: cash_chf}}
  - group: CHF bonds
    weight: 32%
    min: 24%
    max: 40%
    benchmark: {name: Example Swiss Bond AAA-BBB TR, levels: {file: data/indices.csv, value: bonds}}
  - group: Foreign bonds
    weight: 10%
    min: 5%
    max: 15%
    benchmark: {name: Example Euro Bond TR, currency: EUR, levels: {file: data/pension_indices.csv, value: euro_bonds}}
  - group: Swiss equities
    weight: 15%
    min: 10%
    max: 22%
    benchmark: {name: Example Swiss All Share TR, levels: {file: data/indices.csv, value: swiss_all}}
  - group: Foreign equities
    weight: 20%
    min: 13%
    max: 28%
    benchmark: {name: Example World Equity TR, currency: USD, levels: {file: data/indices.csv, value: world}}
  - group: Real estate
    weight: 20%
    min: 14%
    max: 26%
    benchmark: {name: Example Swiss Property TR, levels: {file: data/pension_indices.csv, value: property}}
  - group: Currency overlay           # a hedge comes on top of the 100%
    weight: 20%
    min: 14%
    max: 28%
    hedge:
      long: {name: Example Money Market CHF, levels: {file: data/pension_indices.csv, value: cash_chf}}
      short:
        name: Example Money Market USD/EUR 60/40
        components:
          - {name: USD, weight: 60%, currency: USD, levels: {file: data/pension_indices.csv, value: cash_usd}}
          - {name: EUR, weight: 40%, currency: EUR, levels: {file: data/pension_indices.csv, value: cash_eur}}

groups:                               # names for the report; with `currency`, returns in that currency too
  Cash: {name: {fr: Liquidités, de: Liquidität, en: Cash}}
  CHF bonds: {name: {fr: Obligations en CHF, de: Obligationen CHF, en: CHF bonds}}
  Foreign bonds: {name: {fr: Obligations étrangères, de: Obligationen Fremdwährung, en: Foreign bonds}, currency: EUR}
  Swiss equities: {name: {fr: Actions suisses, de: Aktien Schweiz, en: Swiss equities}}
  Foreign equities: {name: {fr: Actions étrangères, de: Aktien Ausland, en: Foreign equities}, currency: USD}
  Real estate: {name: {fr: Immobilier suisse, de: Immobilien Schweiz, en: Swiss real estate}}
  Currency overlay: {name: {fr: Couverture de change, de: Währungsabsicherung, en: Currency overlay}}

legal:
  fr: Cette caisse de pension est fictive.
  de: Diese Pensionskasse ist fiktiv.
  en: This pension fund is fictional.

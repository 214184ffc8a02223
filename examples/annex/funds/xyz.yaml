name: {fr: Fonds XYZ, de: XYZ-Fonds, en: XYZ Fund}
currency: CHF
financial_year_end: 12-31
benchmark:
  - name: {fr: Ancien indice, de: Früherer Index, en: Former Index}
    levels: data/former_index.csv
    until: 2005-06-30
  - name: {fr: Indice actuel, de: Heutiger Index, en: Current Index}
    levels: data/current_index.csv
classes:
  - id: A
    income: distributing
    nav: data/nav.csv
    distributions: data/distributions.csv
    splits: [{date: 2006-03-01, ratio: 5}]
    financial_years:           # made up
      - {end: 2004-12-31, net_assets: 142800000, units: 400000, ter: 1.25%}
      - {end: 2005-12-31, net_assets: 144500000, units: 425000, ter: 1.24%}
      - {end: 2006-12-31, net_assets: 173800000, units: 2200000, ter: 1.21%}
      - {end: 2007-06-30, net_assets: 182250000, units: 2250000, ter: 1.20%}

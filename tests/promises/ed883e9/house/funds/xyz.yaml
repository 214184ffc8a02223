name: XYZ Fund
currency: CHF
financial_year_end: 11-30
benchmark: {name: Test Index, levels: index.csv, type: price}
commentary: {de: Die Märkte stiegen., en: Markets rose.}
holdings: holdings.csv
custodian: Musterbank AG
risk_class: 4
classes:
  - {id: A, nav: nav.csv, isin: CH0999000018, ter: 1.2%}

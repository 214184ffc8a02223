name: P
currency: CHF
valuations: values.csv
flows: flows.csv
strategy:
  - {group: Bonds, weight: 50%, benchmark: {name: Test Index, levels: index.csv}}
  - {group: Shares, weight: 50%, benchmark: {name: Test Index, levels: index.csv}}

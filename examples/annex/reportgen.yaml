# The worked example in the annex of the SFAMA guideline. README.md says which data are made up.
company: {name: XYZ Fund Management, address: "Musterstrasse 1, 8000 Zürich", website: www.example.org}
languages: [fr, de, en]
data_source:
  fr: annexe de la directive SFAMA, complétée de données fictives
  de: Beilage der SFAMA-Richtlinie, ergänzt mit fiktiven Daten
  en: annex of the SFAMA guideline, with made-up data added
annual:
  calendar_years: 3            # as the annex's first table
  several_years: per_annum     # as its second; or cumulative, or both in a list

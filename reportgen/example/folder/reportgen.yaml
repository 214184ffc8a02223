# The house. Everything in this folder is fictional: company, funds, holdings, indices and prices.
# Any text may be one string, or one per language. The example's texts are model-written.
# Paths start at this folder. Write rates and weights with their sign: 1.25%.
format: 1

company:
  name: Arvenstein Fund Management AG
  address: Musterstrasse 1, 8000 Zürich
  website: www.example.org

languages: [fr, de, en]        # Swiss formats; fr_FR, de_DE and en_GB follow their own countries

brand:
  logo: brand/logo.svg         # SVG, PNG or JPEG
  colour: "#14324f"            # in quotes: a bare # starts a comment
  accent: "#b0792a"
  # font: {regular: brand/Regular.ttf, bold: brand/Bold.ttf}

doubts: hold                   # a figure that is probably wrong or stale is not mailed until you acknowledge it

facts: data/facts.csv          # net assets and TERs by date: add rows each month
glossary: data/labels.csv      # your words for labels in the holdings; we know countries, sectors and the like

decimals: 1                    # of performance figures
risk_free_rate: {CHF: 0.5%, EUR: 2%}   # for the Sharpe ratio

fx:                            # inverses and cross rates are derived
  - {pair: EUR/CHF, rates: {file: data/fx.csv, value: eurchf}}
  - {pair: USD/CHF, rates: {file: data/fx.csv, value: usdchf}}
  # - {ecb: data/eurofxref-hist.zip}

data_source:
  fr: données fictives
  de: fiktive Daten
  en: fictional data
  it: dati fittizi

legal:                         # added to our legal text on every factsheet
  fr: Cet exemple est fictif. La société, le fonds, ses positions et les indices n’existent pas.
  de: Dieses Beispiel ist fiktiv. Die Gesellschaft, den Fonds, seine Positionen und die Indizes gibt es nicht.
  en: This example is fictional. The company, the fund, its holdings and the indices do not exist.
  it: Questo esempio è fittizio. La società, il fondo, le sue posizioni e gli indici non esistono.

markets:                       # beside Switzerland; a fund names those it is `sold_in`
  DE: {documents_at: www.example.org/de/dokumente, investor_rights_at: www.example.org/de/anlegerrechte}
  IT: {documents_at: www.example.org/it/documenti, investor_rights_at: www.example.org/it/diritti}

waivers:
  - rule: official-wording     # a real house puts the law's own sentences under `wording`, and removes this
    reason: The example is fictional and is marketed nowhere.

# Leave sections out, or change their order:
# factsheet:
#   sections: [key_facts, objective, growth, returns, calendar_years, monthly, risk, holdings]

# Replace any of our sentences:
# wording:
#   commentary: {fr: Le mot du gérant, de: Marktkommentar, en: Market review}

mail:                          # without a host, only `reportgen send --dry-run` works
  sender: Arvenstein Fund Management AG <factsheets@example.org>
  recipients: data/recipients.csv
  approval: required           # `none` lets a scheduled job mail what it has built
  # host: smtp.example.org     # STARTTLS on port 587
  # username: factsheets@example.org   # its password: in the environment variable REPORTGEN_MAIL_SECRET
  # suppressed: data/opted_out.csv     # a column `email`: these are never mailed

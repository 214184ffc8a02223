# A fictional money-market fund.
name:
  fr: Arvenstein Marché Monétaire CHF
  de: Arvenstein Geldmarkt CHF
  en: Arvenstein Money Market CHF
type: money_market
currency: CHF
legal_form: {fr: Fonds contractuel, de: Vertraglicher Fonds, en: Contractual fund}
management_company: Arvenstein Fund Management AG
custodian: Musterbank AG, Zürich
financial_year_end: 12-31
risk_class: 1
holding_period: 1
decimals: 2
managers:
  - name: {fr: Équipe obligations, de: Team Obligationen, en: Fixed income team}
key_facts:
  - label: {fr: Souscriptions et rachats, de: Ausgabe und Rücknahme, en: Dealing}
    value: {fr: chaque jour, de: täglich, en: daily}

holdings: data/holdings/money-market_*.csv

benchmark:
  name: Example Overnight CHF TR
  levels: data/money_market_index.csv

classes:
  - id: A
    isin: CH0999000067
    valor: 99900006
    income: accumulating
    nav: data/money_market_a_nav.csv
    management_fee: 0.12%
    financial_years:$money_market_a_years

objective:
  fr: >
    Le fonds vise un rendement proche des taux du marché monétaire en francs, tout en restant disponible chaque
    jour. Il investit dans des dépôts et des titres à court terme d’émetteurs de premier ordre. Sa valeur n’est pas
    garantie.
  de: >
    Der Fonds strebt bei täglicher Verfügbarkeit einen Ertrag nahe den Geldmarktsätzen in Franken an. Er investiert
    in Einlagen und kurzfristige Papiere erstklassiger Schuldner. Sein Wert ist nicht garantiert.
  en: >
    The fund seeks a return close to Swiss franc money-market rates while remaining available every day. It invests
    in deposits and short-term paper of first-class issuers. Its value is not guaranteed.

investor_profile:
  fr: >
    Le fonds s’adresse aux investisseurs qui placent des liquidités pour quelques mois.
  de: >
    Der Fonds eignet sich für Anleger, die flüssige Mittel für einige Monate anlegen wollen.
  en: >
    The fund suits investors who wish to place cash for a few months.

opportunities:
  fr:
    - Des liquidités réparties entre de nombreux débiteurs.
    - Le rendement suit rapidement une hausse des taux.
  de:
    - Flüssige Mittel, auf viele Schuldner verteilt.
    - Der Ertrag folgt steigenden Zinsen rasch.
  en:
    - Cash spread over many borrowers.
    - The yield soon follows a rise in rates.

risks:
  fr:
    - Le fonds n’est pas un dépôt et peut perdre de la valeur.
    - Le rendement peut être inférieur à l’inflation, voire négatif.
    - Un émetteur peut faire défaut.
  de:
    - Der Fonds ist keine Einlage und kann an Wert verlieren.
    - Der Ertrag kann unter der Teuerung liegen oder negativ sein.
    - Ein Schuldner kann ausfallen.
  en:
    - The fund is not a deposit and can lose value.
    - The return may be below inflation, or negative.
    - An issuer may default.

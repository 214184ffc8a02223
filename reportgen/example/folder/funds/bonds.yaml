# A fictional bond fund. Its yield, duration, coupon and rating are worked out from its holdings.
name:
  fr: Arvenstein Obligations CHF
  de: Arvenstein Obligationen CHF
  en: Arvenstein CHF Bonds
type: bond
currency: CHF
legal_form: {fr: Fonds contractuel, de: Vertraglicher Fonds, en: Contractual fund}
management_company: Arvenstein Fund Management AG
custodian: Musterbank AG, Zürich
financial_year_end: 12-31
risk_class: 2
holding_period: 3
managers:
  - name: {fr: Équipe obligations, de: Team Obligationen, en: Fixed income team}
key_facts:
  - label: {fr: Souscriptions et rachats, de: Ausgabe und Rücknahme, en: Dealing}
    value: {fr: chaque jour, de: täglich, en: daily}

holdings: data/holdings/bonds_*.csv
benchmark_holdings: data/holdings/bond-index_*.csv
# ratios: {modified_duration: 5.4}   # a figure of your own replaces ours

benchmark:
  name: Example Swiss Bond AAA-BBB TR
  levels: {file: data/indices.csv, value: bonds}

classes:
  - id: A
    isin: CH0999000059
    valor: 99900005
    income: distributing
    nav: data/bonds_a_nav.csv
    distributions: data/bonds_a_distributions.csv
    management_fee: 0.45%
    issuing_commission: max. 1%
    financial_years:$bonds_a_years

objective:
  fr: >
    Le fonds vise un revenu régulier tout en préservant le capital. Il investit dans des obligations en francs
    d’émetteurs publics et privés, pour l’essentiel de bonne qualité. Sa duration s’écarte de deux ans au plus de
    celle de l’indice.
  de: >
    Der Fonds strebt regelmässige Erträge bei Erhalt des Kapitals an. Er investiert in Frankenobligationen
    öffentlicher und privater Schuldner von überwiegend guter Bonität. Seine Duration weicht um höchstens zwei Jahre
    von jener des Index ab.
  en: >
    The fund seeks regular income while preserving capital. It invests in Swiss franc bonds of public and private
    issuers, most of them of good credit quality. Its duration stays within two years of the index’s.

investor_profile:
  fr: >
    Le fonds s’adresse aux investisseurs qui recherchent un revenu en francs et acceptent de faibles fluctuations.
  de: >
    Der Fonds eignet sich für Anleger, die Erträge in Franken suchen und geringe Schwankungen tragen können.
  en: >
    The fund suits investors who seek income in francs and can bear small swings in value.

opportunities:
  fr:
    - Des intérêts réguliers, sans risque de change.
    - Des gains de cours si les taux baissent.
  de:
    - Laufende Zinserträge ohne Währungsrisiko.
    - Kursgewinne bei sinkenden Zinsen.
  en:
    - Regular interest without currency risk.
    - Price gains if interest rates fall.

risks:
  fr:
    - Les cours baissent lorsque les taux montent.
    - Un émetteur peut être déclassé ou faire défaut.
    - Certaines obligations sont parfois difficiles à vendre.
  de:
    - Bei steigenden Zinsen fallen die Kurse.
    - Ein Schuldner kann herabgestuft werden oder ausfallen.
    - Einzelne Obligationen sind zeitweise schwer verkäuflich.
  en:
    - Prices fall when interest rates rise.
    - An issuer may be downgraded or default.
    - Some bonds are at times hard to sell.

terms:                         # explained on the sheet
  - term: {fr: Duration modifiée, de: Modifizierte Duration, en: Modified duration}
    text:
      fr: Baisse approximative du cours, en pour-cent, lorsque les taux montent d’un point.
      de: Ungefährer Kursverlust in Prozent, wenn die Zinsen um einen Prozentpunkt steigen.
      en: The approximate fall in price, in per cent, if interest rates rise by one point.

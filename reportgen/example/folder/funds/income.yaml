# A fictional foreign fund, under a year old and with no benchmark. It has no `type`.
name: Arvenstein Flexible Income
currency: EUR
domicile: LU                   # a foreign fund names its Swiss representative and paying agent
legal_form: SICAV
management_company: Arvenstein (Luxembourg) S.A.
custodian: Banque Exemple S.A., Luxembourg
representative: Arvenstein Fund Management AG, Musterstrasse 1, 8000 Zürich
paying_agent: Musterbank AG, Beispielweg 2, 8000 Zürich
financial_year_end: 12-31
risk_class: 3
holdings: data/holdings/income_*.csv

no_benchmark_reason:
  fr: Le fonds répartit librement ses placements et aucun indice ne reflète sa politique.
  de: Der Fonds teilt seine Anlagen frei auf, und kein Index bildet seine Anlagepolitik ab.
  en: The fund allocates its assets freely, and no index reflects its policy.

classes:
  - id: A
    isin: LU9990000010
    income: distributing
    nav: data/income_a_nav.csv
    also_in: [CHF]             # the performance converted as well
    management_fee: 0.75%
    issuing_commission: 1.5%
    financial_years:$income_a_years

objective:
  fr: >
    Le fonds recherche un revenu régulier auprès de sources variées : obligations d’entreprises, emprunts d’État
    et actions à dividende élevé. L’équipe de gestion adapte leur poids à la conjoncture et couvre l’essentiel
    du risque de change contre l’euro.
  de: >
    Der Fonds sucht regelmässige Erträge aus verschiedenen Quellen: Unternehmensanleihen, Staatsanleihen und
    Dividendenaktien. Das Anlageteam passt deren Gewicht der Wirtschaftslage an und sichert Währungsrisiken
    grösstenteils gegen den Euro ab.
  en: >
    The fund seeks regular income from a range of sources: corporate bonds, government bonds and high-dividend
    equities. The investment team adapts their weights to the economic cycle and hedges most currency risk
    against the euro.

# A fictional house.
company: {name: Test House, address: "Teststrasse 1, 8000 Zürich", website: example.org}
languages: [de, en]
risk_free_rate: 0.5%
factsheet: {sections: [key_facts, objective, growth, returns, calendar_years, team, monthly, rolling, risk, holdings, commentary]}
wording:
  house.team: {de: Unser Team, en: Our team}
  commentary: {de: Marktkommentar, en: Market review}
mail:
  host: 127.0.0.1
  port: 35411
  security: none
  sender: Test House <factsheets@example.org>
  recipients: recipients.csv

"""Foreign currencies, forwards, overlays and futures, with the handbook's numbers."""

import pytest

from tests.figures.portfolio.folders import END, MID, START, folder, levels, percent, portfolio, refusal, rows, whole

YEAR = (START, END)
FX = "fx: [{pair: USD/CHF, rates: usd.csv}]\n"
USD = levels(YEAR, usd=(0.95, 0.973))
HEDGE = """\
strategy:
  - {group: A, weight: 100%, benchmark: {name: US Index, currency: USD, levels: index.csv}}
  - group: F
    weight: 100%
    hedge:
      long: {name: CHF cash, levels: chf.csv}
      short: {name: USD cash, currency: USD, levels: cash.csv}
"""


def test_a_group_in_its_own_currency(tmp_path):
    values = rows(YEAR, A=("1000000,USD", "1050000,USD"))
    path = folder(tmp_path, values, settings="groups: {A: {currency: USD}}\n", columns=",currency", files=USD, house=FX)
    group = whole(path)["groups"]["A"]
    assert (group["twr"], group["local"]["twr"], group["end_value"]) == (percent("7.5421"), percent("5.0000"), 1021650)


def test_flows_are_in_the_positions_currency_at_the_days_rate(tmp_path):
    days = (START, MID, END)
    values = rows(days, A=("100,USD", "200,USD", "200,USD"))
    files, house = levels(days, usd=(100, 90, 99)), FX.replace("}", ", per: 100}")
    period = whole(folder(tmp_path, values, [f"{MID},A,100"], columns=",currency", files=files, house=house))
    assert (period["twr"], period["inflows"]) == (pytest.approx(-0.01), pytest.approx(90))


def test_the_loss_on_a_currency_trade_is_no_withdrawal(tmp_path):
    values = rows(YEAR, C=("1000,CHF", "20,CHF"), U=("0,USD", "1000,USD"))
    flows = [f"{END},C,-980,transfer", f"{END},U,1000,transfer"]
    period = whole(folder(tmp_path, values, flows, columns=",currency", flow_columns=",kind", files=USD, house=FX))
    assert (period["outflows"], period["twr"]) == (0, pytest.approx(-0.007))
    assert period["contribution_residual"] == pytest.approx(-0.007)


def test_a_missing_rate_is_refused(tmp_path):
    values = rows((START, MID, END), A=("1,USD", "1,USD", "1,USD"))
    [found] = refusal(folder(tmp_path, values, columns=",currency", files=USD, house=FX))
    assert (found["rule"], found["line"]) == ("rate-missing", 3) and f"USD/CHF rate on {MID}" in found["message"]


def test_values_said_to_be_in_francs_are_not_converted_again(tmp_path):
    text = f"date,position,Value (CHF),currency\n{START},A,950,USD\n{END},A,990,USD\n"
    path = folder(tmp_path, [], files=USD | {"values.csv": text}, house=FX)
    yaml = path / "portfolios/p.yaml"
    yaml.write_text(yaml.read_text().replace("values.csv", "{file: values.csv, value: 3}"))
    assert "`exposure`" in refusal(path)[0]["message"]


@pytest.mark.parametrize("at_expiry", ["same", ""])
@pytest.mark.parametrize(
    ("held", "gain", "notional", "rate", "answers"),
    [
        ((950000, 1021650), -25118, 704632, "0.75%", {"notional": "-3.5647", "discounted": "-3.5914", "all": "4.8981"}),
        ((1000000, 920000), 74510, 800000, "2%", {"notional": "9.3138", "discounted": "9.5000", "all": "-0.5490"}),
    ],
    ids=["forward", "future"],
)
@pytest.mark.parametrize("basis", ["notional", "discounted"])
def test_derivative(tmp_path, basis, held, gain, notional, rate, answers, at_expiry):
    contract = (f"0,{notional},{END},{rate}", f"{gain},{at_expiry and notional},{END},{rate}")
    values = rows(YEAR, A=[f"{value},,," for value in held], F=contract)
    period = whole(folder(tmp_path, values, settings=f"basis: {basis}\n", columns=",notional,expiry,interest_rate"))
    derivative = period["groups"]["F"]
    assert (derivative["twr"], derivative["mwr"]) == (percent(answers[basis]), percent(answers[basis]))
    assert period["twr"] == percent(answers["all"])
    assert derivative["contribution"] == pytest.approx(gain / held[0])


def test_a_forward_within_the_group_it_hedges_adds_no_capital(tmp_path):
    values = rows(YEAR, A=("950000,,US", "1021650,,US"), F=("0,704632,US", "-25118,704632,US"))
    period = whole(folder(tmp_path, values, settings="group_by: market\n", columns=",notional,market"))
    assert period["groups"]["US"]["twr"] == percent("4.8981")


@pytest.mark.parametrize("model", ["brinson-fachler", "brinson-hood-beebower"])
def test_benchmark_of_a_hedge(tmp_path, model):
    values = rows(YEAR, A=("950000,", "1021650,"), F=("0,699387", "-25118,699387"))
    files = USD | levels(YEAR, index=(100, 105), chf=(100, 100.75), cash=(100, 101.875))
    period = whole(folder(tmp_path, values, None, HEDGE + f"attribution: {model}\n", files, ",notional", house=FX))
    overlay = period["groups"]["F"]
    assert (overlay["benchmark"], period["benchmark"]) == (percent("-3.5914"), percent("3.9507"))
    # Only 73.6 % is hedged, and the hedge lost: that is the whole excess.
    assert overlay["allocation"] == percent("0.9474") and period["attribution_residual"] == 0


@pytest.mark.parametrize("purchase", ["-281853,,", "281853,USD,"])
def test_overlay_with_a_purchase(tmp_path, purchase):
    values = rows(
        YEAR,
        A=("950000,,,", "1021650,,,"),
        Sale=("0,704632,,USD", "-25118,704632,,USD"),
        Purchase=(f"0,{purchase}", f"10047,{purchase}"),
    )
    period = whole(folder(tmp_path, values, columns=",notional,buys,sells"))
    assert period["twr"] == percent("5.9557")
    assert period["groups"]["Sale"]["twr"] == percent("-3.5647") == period["groups"]["Purchase"]["twr"]
    assert period["groups"]["Purchase"]["contribution"] > 0


def test_overlay_with_a_cross(tmp_path):
    values = rows(
        YEAR,
        US=[f"{value},Assets,USD,,," for value in (950000, 1021650)],
        EU=[f"{value},Assets,EUR,,," for value in (672000, 626400)],
        F1=[f"{value},Overlay,,652056,CHF,USD" for value in (0, -29044)],
        F2=[f"{value},Overlay,,356285,CHF,EUR" for value in (0, 32285)],
        F3=[f"{value},Overlay,,110627,EUR,USD" for value in (0, -7555)],
    )
    settings, columns = "group_by: part\nalso_by: position\n", ",part,exposure,notional,buys,sells"
    period = whole(folder(tmp_path, values, settings=settings, columns=columns))
    assert period["twr"] == percent("1.3401")
    assert [group["twr"] for group in period["groups"].values()] == [percent("1.6060"), percent("-0.4279")]
    assert period["also_by"]["position"]["F3"]["twr"] == percent("-6.8293")
    exposure = {name: each["weight"] for name, each in portfolio(tmp_path, START)["exposure"].items()}
    assert exposure == {"CHF": percent("62.17"), "USD": percent("11.55"), "EUR": percent("26.28")}


def test_weights_with_a_forward(tmp_path):
    answer = portfolio(folder(tmp_path, [f"{END},A,1020000,", f"{END},F,12000,498000"], columns=",notional"))
    assert [each["weight"] for each in answer["weights"].values()] == [percent("98.84"), percent("49.42")]


def test_a_rolled_forward_is_linked(tmp_path):
    days = (START, MID, END)
    values = rows(days, C=("1000,", "1010,", "1010,"), F1=("0,500", None, None), F2=(None, "0,400", "-4,400"))
    values = [row + (",Cash" if ",C," in row else ",Overlay") for row in values]
    period = whole(
        folder(tmp_path, values, [f"{MID},F1,-10", f"{MID},C,10"], "group_by: part\n", None, ",notional,part")
    )
    assert period["groups"]["Overlay"]["twr"] == pytest.approx(1.02 * 0.99 - 1)
    assert period["twr"] == pytest.approx(0.006)

"""What a server's refusal means: try again, give up on this recipient, or stop for everybody."""

import re
from dataclasses import dataclass
from typing import Literal

Verdict = Literal["sent", "later", "refused", "account", "unknown"]
Step = Literal["sender", "recipient", "message"]

_NOT_LOGGED_IN = (530, 534, 535, 538)
# Enhanced codes: those of RFC 3463, and what Microsoft 365 and Gmail add.
_ACCOUNT = re.compile(r"5\.(1\.(7|8|90)|2\.25[1-5]|4\.5|7\.(8|9|30|57|60|64|139|23\d|50[1-3]|7\d\d))")
_ADDRESS = re.compile(r"5\.(1\.(1|2|3|6|10)|2\.[12]|7\.(12|13|12[34]|13[3-6]))")
_VAGUE = re.compile(r"(5\.(0\.0|2\.0|5\.0|7\.[01]))?")
# Only where the code says nothing: under 5.7.1, servers refuse accounts and recipients alike.
_ACCOUNT_WORDS = re.compile(
    r"credentials for relay|relay(ing)? (access )?(denied|not)|unable to relay|sender (address|throttled)"
    r"|send ?as ?denied|submission ?quota|(sending|relay) (limit|quota)|^\W*(daily )?(quota|rate limit) exceeded"
)
_NAMES = re.compile(r"\S+@\S+|[\w-]+(\.[\w-]+)+")  # an address or a domain may hold any word
_EXCHANGE = re.compile(r"\b\w+(?=Exception\b)")
_PASSWORDS_OFF = ("5.7.30", "5.7.139")


@dataclass(frozen=True)
class Reply:
    verdict: Verdict
    text: str
    step: Step | None = None


def refusal(step: Step, code: int, text: str) -> Reply:
    said = f"{code} {text}"
    if code < 500:
        return Reply("later", said, step)
    status, words = _parts(said)
    if step == "sender" or _ACCOUNT.fullmatch(status):
        ours = True
    elif _VAGUE.fullmatch(status):
        ours = code in _NOT_LOGGED_IN or bool(_ACCOUNT_WORDS.search(words))
    else:
        ours = code in _NOT_LOGGED_IN and not names_the_address(said)
    return Reply("account" if ours else "refused", said, step)


def names_the_address(said: str) -> bool:
    """Whether its code is one that concerns a single mailbox."""
    return bool(_ADDRESS.fullmatch(_parts(said)[0]))


def turns_passwords_off(said: str) -> bool:
    return _parts(said)[0] in _PASSWORDS_OFF


def gist(said: str) -> str:
    """Equal for answers that differ only in an address or a serial number, and for all that mean "not now"."""
    if not said.startswith("5"):
        return "later"  # or no answer at all
    status, words = _parts(said)
    return " ".join([said[:3], status, *re.findall(r"\b[a-z]+\b", words)[:2]])


def _parts(said: str) -> tuple[str, str]:
    """The enhanced code, if there is one, and the words."""
    status = re.match(r"\d{3} #?(\d\.\d{1,3}\.\d{1,3})(?![.\d])", said)
    text = said[status.end() if status else 4 :]
    return status[1] if status else "", " ".join([_NAMES.sub("", text), *_EXCHANGE.findall(text)]).lower()

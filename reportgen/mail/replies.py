"""What a server's refusal means: try again, give up on this recipient, or stop for everybody."""

import re
from dataclasses import dataclass
from typing import Literal

Verdict = Literal["sent", "later", "refused", "account", "unknown"]
Step = Literal["sender", "recipient", "message"]

_NOT_LOGGED_IN = (530, 534, 535, 538)
# The enhanced codes and words by which Microsoft 365, Gmail, Postfix and Exim blame the sender.
_ACCOUNT = re.compile(
    r"\b5\.(1\.[78]|1\.90|4\.5|7\.(0|8|9|57|60|64|139|23\d|7\d\d))\b|submission|send ?as|relay(ing)? "
    r"(access )?(denied|not)|unable to relay|sender address|sending (limit|quota)|rate limit|daily|authenticat",
    re.IGNORECASE,
)
_QUOTA = re.compile(r"quota|limit", re.IGNORECASE)
_NOT_OUR_QUOTA = re.compile(r"\b5\.(2\.[23]|3\.4)\b|mailbox|inbox|recipient|size|over ?quota", re.IGNORECASE)


@dataclass(frozen=True)
class Reply:
    verdict: Verdict
    text: str


def refusal(step: Step, code: int, text: str) -> Reply:
    said = f"{code} {text}"
    if code < 500:
        return Reply("later", said)
    text = re.sub(r"\S+@\S+", "", text)  # an address may hold any word
    ours = code in _NOT_LOGGED_IN or _ACCOUNT.search(text) or (_QUOTA.search(text) and not _NOT_OUR_QUOTA.search(text))
    return Reply("account" if ours or step == "sender" else "refused", said)

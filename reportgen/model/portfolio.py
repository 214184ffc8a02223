"""A portfolio with its valuations and cash flows loaded."""

from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class Portfolio:
    id: str
    currencies: frozenset[str]  # all it needs rates for

"""``wearout validate``."""

from .output import JsonFlag, print_answer, print_json


def validate(*, as_json: JsonFlag = False) -> int:
    """Recompute every published figure. Exits with 1 if one is out of tolerance."""
    from .. import validation  # noqa: PLC0415 (it loads every analysis)

    outcomes = validation.validate()
    tally = validation.tally(outcomes)
    if as_json:
        print_json({"checks": [o.to_json() for o in outcomes], "notes": [tally]})
    else:
        lines = [f"{'status':<11}{'source':>11}{'ours':>11}{'deviation':>11}  check"]
        for outcome in outcomes:
            check = outcome.check
            figures = f"{check.published:>11.5g}{outcome.ours:>11.5g}{outcome.deviation_text:>11}"
            lines.append(f"{outcome.status:<11}{figures}  {check.name} [{check.source}]")
            lines += [f"{'':46}{check.why}"] if check.why and outcome.status != "pass" else []
        print_answer([*lines, "", tally], ())
    return int(any(outcome.status == "fail" for outcome in outcomes))

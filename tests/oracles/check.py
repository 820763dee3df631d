"""check.py FILE...: sends each file's requests to `factorpk batch` and judges every answer."""

import json
import math
import os
import pathlib
import re
import resource
import subprocess
import sys

import all_ideals
import answers
import local
from answers import parse
from flint import fmpz_mod_poly_ctx
from small_k import reduce

sys.set_int_max_str_digits(0)
PRODUCT = os.environ.get("FACTORPK", "target/release/factorpk")
# The keys of `expect` that are no fields of the answer, and who judges them.
JUDGES = [
    (("fields", "local_factors"), local.local_fault),
    (("lifts", "least_parts", "all_irreducible", "precisions"), local.inexact_fault),
    (("by_lattice", "distinct_ideals"), all_ideals.fault),
]


def ask(requests, seconds=50):
    text = "".join(
        json.dumps({k: v for k, v in r.items() if k not in ("expect", "source", "clean", "as_typed")}) + "\n"
        for r in requests
    )

    def cap():
        return resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))

    try:
        out = subprocess.run(
            [PRODUCT, "batch"], input=text.encode(), capture_output=True, timeout=seconds, preexec_fn=cap
        ).stdout
    except subprocess.TimeoutExpired as late:
        out = late.stdout or b""
    replies = [json.loads(line) for line in out.decode().split("\n")[:-1]]
    return replies + [{"error": {"code": "no answer", "message": ""}}] * (len(requests) - len(replies))


def fault(request, reply):
    """What is wrong with the reply, or None."""
    expect, op = request.get("expect", {}), request["op"]
    if "error" in expect:
        error = reply.get("error", {})
        return (
            None if error.get("code") == expect["error"] and error.get("message") else f"wanted error {expect['error']}"
        )
    if "error" in reply:
        is_refusal = expect.get("or_error") and reply["error"]["code"] not in ("internal", "no answer")
        return None if is_refusal else f"error {reply['error']['code']}"
    for keys, judge in JUDGES:
        if any(key in expect for key in keys) and (why := judge(request, reply)):
            return why
    for key, value in expect.items():
        if key == "or_error" or any(key in keys for keys, _ in JUDGES):
            continue
        if key == "roots":
            if [{name: root[name] for name in ("value", "multiplicity")} for root in reply["roots"]] != value:
                return "the roots differ"
        elif key == "padic_factors":

            def listed(factors):
                return sorted((g["poly"], g["multiplicity"], g.get("e"), g.get("f")) for g in factors)

            if listed(reply.get("factors", [])) != listed(value):
                return "the p-adic factors differ"
        elif key == "degrees":
            if sorted(
                parse(g["poly"]).degree() for g in reply.get("factors", []) for _ in range(g["multiplicity"])
            ) != sorted(value):
                return "the degrees differ"
        elif key == "class_count":
            if len(reply["classes"]) != value:
                return "the number of classes differs"
        elif reply.get(key) != value:
            return f"{key} is {str(reply.get(key))[:40]}, not {str(value)[:40]}"
    if "clean" in request or request.get("as_typed") or "," in request["modulus"]:
        return None
    parts = answers.prime_powers(request["modulus"])
    n = math.prod(p**k for p, k in parts)
    if op == "roots" and (power := re.fullmatch(r"x\^(\d{6,}) - (\d+)", request["poly"])):
        items, (e, c) = set(map(int, reply.get("items", []))), map(int, power.groups())
        right = len(items) == min(request["limit"], int(reply["count"])) and all(pow(r, e, n) == c % n for r in items)
        return None if right else "the items are not so many roots"
    f = parse(request["poly"])
    if op == "inverse" and reduce((f * parse(reply["inverse"]) - 1) % parse(request["modulo"]), n) != 0:
        return "it is no inverse"
    if (
        op == "bezout"
        and reduce(
            parse(reply["u"]) * f + parse(reply["v"]) * parse(request["other"]) - int(reply["reduced_resultant"]), n
        )
        != 0
    ):
        return "u*f + v*g is not the reduced resultant"
    if op == "factorizations" and request.get("limit"):
        items = [
            sorted((g["poly"], g["multiplicity"]) for g in (item["factors"] if isinstance(item, dict) else item))
            for item in reply["items"]
        ]
        if len(set(map(str, items))) != min(request["limit"], int(reply["count"])):
            return "items are missing or repeated"
        if f[f.degree()] == 1 and any(reduce(math.prod(parse(g) ** m for g, m in item) - f, n) != 0 for item in items):
            return "an item does not multiply to f"
    if op == "factor":
        factors = [(parse(g["poly"]), g["multiplicity"]) for g in reply["factors"]]
        unit, ring = parse(reply["unit"]), fmpz_mod_poly_ctx(n)
        if math.prod((ring(g) ** m for g, m in factors), start=ring(unit)) != ring(f):
            return "the product is not f"
        if any(reduce(unit, p).degree() != 0 for p, _ in parts):
            return "the unit is no unit"
        for g, _ in factors:
            own = [(p, k) for p, k in parts if reduce(g, p).degree() != 0]
            if len(own) != 1 or not (g.degree() == 0 and own[0][1] == 1 or answers.is_irreducible(g, *own[0])):
                return "a factor is not irreducible"
            if len(parts) == 1 and g.degree() > 0 and g[g.degree()] != 1:
                return "a factor is not monic"
    if "limit" in request and op in ("roots", "lifts"):
        items = [reduce(parse(item), n) for item in reply["items"]]
        if len({str(h) for h in items}) != min(request["limit"], int(reply["count"])):
            return "items are missing or repeated"
        if op == "roots" and any(f(h[0]) % n for h in items):
            return "an item is no root"
        if op == "lifts" and any(
            reduce(f % h, n) != 0
            or fmpz_mod_poly_ctx(parts[0][0])(h) != fmpz_mod_poly_ctx(parts[0][0])(parse(request["factor"])).monic()
            for h in items
        ):
            return "an item is no lift"
    if (
        op == "roots"
        and len(parts) == 1
        and sum(n // int(c["modulus"]) for c in reply["classes"]) != int(reply["count"])
    ):
        return "the classes do not add up to the count"
    return None


def faults(requests, seconds=50):
    return [(r, why) for r, reply in zip(requests, ask(requests, seconds)) if (why := fault(r, reply))]


if __name__ == "__main__":
    if not os.path.exists(PRODUCT):
        sys.exit("the product is not built")
    requests = [json.loads(line) for path in sys.argv[1:] for line in pathlib.Path(path).read_text().splitlines()]
    wrong = faults(requests)
    for request, why in wrong[:10]:
        print(why, "<-", json.dumps(request)[:300])
    print(f"{len(requests) - len(wrong)} of {len(requests)} right" + (f"; first: {wrong[0][1]}" if wrong else ""))
    sys.exit(bool(wrong))

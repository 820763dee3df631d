"""The WebAssembly module in Node, beside the native build with the portable backend. `make web` comes first."""

from __future__ import annotations

import gzip
import statistics
import subprocess

from measure import inputs, product
from tables import heading, row
from workloads import APPLIED, GENERAL, ROOT

WEB = ROOT / "target/web"


def web() -> None:
    heading("workload", "portable, seconds", "WebAssembly", "ratio")
    ratios = []
    for name, maker in (APPLIED | GENERAL).items():
        source = inputs(name, maker)
        native = product(source, backend="portable")
        command = ["node", str(ROOT / "bindings/tests/hosts/batch.mjs"), str(WEB), "--time"]
        run = subprocess.run(command, input=source.read_text(), capture_output=True, text=True, check=True)
        if run.stdout != native.output:
            raise RuntimeError(f"{name}: the answers differ")
        ratios.append(float(run.stderr) / native.seconds)
        row(name, native.seconds, float(run.stderr), f"{ratios[-1]:.1f}")
    row("geometric mean", "", "", f"{statistics.geometric_mean(ratios):.1f}")
    print(
        f"\nThe page takes {sum(len(gzip.compress(path.read_bytes(), 6)) for path in WEB.iterdir())} bytes compressed."
    )

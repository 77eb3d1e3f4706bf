"""Markdown tables, printed as their rows are measured."""


def row(*cells):
    print(
        "|",
        " | ".join(f"{c:.3g}" if isinstance(c, float) else str(c) for c in cells),
        "|",
        flush=True,
    )


def headings(*names):
    row(*names)
    row(*["---"] * len(names))

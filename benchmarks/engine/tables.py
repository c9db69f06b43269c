"""Tables in Markdown, so that they can be pasted into the docs."""


def show(title: str, heading: list[str], rows: list[list[str]], *remarks: str) -> None:
    widths = [max(map(len, column)) for column in zip(heading, *rows, strict=True)]
    print(f"\n### {title}\n")
    for row in (heading, ["-" * width for width in widths], *rows):
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)) + " |")
    print("", *remarks, sep="\n", flush=True)


def aim(text: str, met: bool) -> str:
    return f"- {'Met' if met else 'MISSED'}: {text}"

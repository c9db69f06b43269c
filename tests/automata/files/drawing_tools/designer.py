"""Drawings as the FSM designer exports them, worked out from the centres of states and the bends of edges."""

import cmath
from math import degrees, pi

RADIUS, RING, LOOP = 30, 24, 22.5


def shapes(centres, start, accepting, edges):
    """Points are complex numbers, y downwards. An edge is (source, label, target, bend).

    A bend is how far the middle lies off the straight line or, for a loop, its direction in radians.
    """
    for name, centre in centres.items():
        yield "circle", centre, RADIUS
        yield "text", name, centre, 0
        if name in accepting:
            yield "circle", centre, RING
    yield "line", centres[start] - 70, centres[start] - RADIUS
    yield "head", centres[start] - RADIUS, 1
    for source, label, target, bend in edges:
        a, b = centres[source], centres[target]
        if source == target:
            outwards = cmath.rect(1, bend)
            centre = a + 45 * outwards
            yield "arc", centre, LOOP, bend - 0.8 * pi, bend + 0.8 * pi
            yield "text", label, centre + LOOP * outwards, outwards
            yield "head", centre + cmath.rect(LOOP, bend + 0.8 * pi), -outwards
            continue
        along = (b - a) / abs(b - a)
        side = along * 1j * (-1 if bend < 0 else 1)
        if bend:
            radius = (abs(b - a) ** 2 / 4 + bend**2) / (2 * abs(bend))
            centre = (a + b) / 2 + side * (abs(bend) - radius)
            half = abs(cmath.phase((a - centre) / side)) - RADIUS / radius
            yield "arc", centre, radius, cmath.phase(side) - half, cmath.phase(side) + half
            ends = (centre + radius * side * cmath.rect(1, turn) for turn in (half, -half))
            yield "head", min(ends, key=lambda end: abs(end - b)), along
        else:
            yield "line", a + RADIUS * along, b - RADIUS * along
            yield "head", b - RADIUS * along, along
        yield "text", label, (a + b) / 2 + side * abs(bend), side


def corners(tip, direction):
    return tip, tip - direction * (8 + 5j), tip - direction * (8 - 5j)


def beside(point, outwards, width):
    """The centre of a label's box, which stands 5 pixels off its edge."""
    if abs(outwards.real) > abs(outwards.imag):
        return point + (width / 2 + 5) * (1 if outwards.real > 0 else -1)
    return point + 15j * (1 if outwards.imag > 0 else -1)


def latex_line(kind, *values):
    def at(point):
        return f"({point.real / 10:.3f},{-point.imag / 10:.3f})"

    if kind == "circle":
        return rf"\draw [black] {at(values[0])} circle ({values[1] / 10});"
    if kind == "line":
        return rf"\draw [black] {at(values[0])} -- {at(values[1])};"
    if kind == "head":
        return rf"\fill [black] {' -- '.join(map(at, corners(*values)))};"
    if kind == "arc":
        centre, radius, first, last = values
        angles = f"{-degrees(first):.5f}:{-degrees(last):.5f}:{radius / 10:.3f}"
        return rf"\draw [black] {at(centre + cmath.rect(radius, first))} arc ({angles});"
    text, point, outwards = values
    sides = {"[right] ": 1, "[left] ": -1, "[below] ": 1j, "[above] ": -1j}
    side = min(sides, key=lambda name: abs(sides[name] - outwards)) if outwards else ""
    typed = text.replace(" ", r"\mbox{ }").replace("ε", r"\epsilon")
    return rf"\draw {at(point + 5 * sides.get(side, 0))} node {side}{{${typed}$}};"


def svg_line(kind, *values):
    def at(point):
        return f"{point.real:.3f},{point.imag:.3f}"

    if kind == "circle":
        centre, radius = values
        return f'<ellipse fill="none" cx="{centre.real}" cy="{centre.imag}" rx="{radius}" ry="{radius}"/>'
    if kind == "line":
        return f'<polygon stroke="black" points="{at(values[0])} {at(values[1])}"/>'
    if kind == "head":
        return f'<polygon fill="black" points="{" ".join(map(at, corners(*values)))}"/>'
    if kind == "arc":
        centre, radius, first, last = values
        start, end = (at(centre + cmath.rect(radius, angle)) for angle in (first, last))
        return f'<path d="M {start} A {radius:.3f},{radius:.3f} 0 {int(last - first > pi)} 1 {end}"/>'
    text, point, outwards = values
    width = sum(5 if character in ", " else 10 for character in text)
    centre = beside(point, outwards, width) if outwards else point
    return f'<text x="{centre.real - width / 2:.0f}" y="{centre.imag + 6:.0f}">{text}</text>'


def latex(drawn):
    body = "\n".join(latex_line(*shape) for shape in drawn)
    style = r"\tikzstyle{every node}+=[inner sep=0pt]"
    return f"\\begin{{tikzpicture}}[scale=0.2]\n{style}\n{body}\n\\end{{tikzpicture}}\n"


def svg(drawn):
    body = "\n".join(svg_line(*shape) for shape in drawn)
    return (
        '<?xml version="1.0" standalone="no"?>\n<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">\n'
        f'<svg width="800" height="600" xmlns="http://www.w3.org/2000/svg">\n{body}\n</svg>\n'
    )

"""KiCad's bracketed syntax."""

import re
from collections.abc import Container
from dataclasses import dataclass, field

from ...messages import quoted
from .shapes import Point, UnreadableError, checked

_TOKEN = re.compile(r'(?m:^#.*)|(?P<token>"(?:[^"\\]|\\.)*+"|[()"]|[^\s()"][^\s()]*)', re.ASCII)
_DEEPEST = 30
_MOST_BRACKETS = 1_000_000
# The rest of a bracket, with up to four levels inside it
_PLAIN = r'[^()"]++|"(?:[^"\\]|\\.)*+"'
_REST = re.compile(rf"(?:{_PLAIN}|\(" * 4 + rf"(?:{_PLAIN})*+\)" + r")*+\)" * 4)


@dataclass(slots=True)
class Node:
    """A bracket: its first word, its other words, and the brackets inside it."""

    name: str = ""
    words: list[str] = field(default_factory=list)
    children: list["Node"] = field(default_factory=list)

    def find(self, name: str) -> "Node | None":
        return next((child for child in self.children if child.name == name), None)

    def child(self, name: str) -> "Node":
        """Return a bracket inside this one, or an empty one in its place."""
        return self.find(name) or Node(name)

    def numbers(self, least: int) -> list[float]:
        try:
            values = [float(word) for word in self.words]
        except ValueError:
            values = []
        if len(values) < max(least, len(self.words)):
            raise UnreadableError(f"{quoted(self.name)} lacks a number")
        return [checked(value) for value in values]

    def number(self, name: str, default: float = 0) -> float:
        found = self.find(name)
        return found.numbers(1)[0] if found else default

    @property
    def point(self) -> Point:
        x, y, *_ = self.numbers(2)
        return x, y

    @property
    def angle(self) -> float:
        """The third number of a position."""
        return [*self.numbers(0), 0, 0, 0][2]


def parse(text: str, skipped: Container[str] = (), unless: str = "") -> Node:
    """Return the one outermost bracket. Those with a name in `skipped` may be left out of it.

    One that holds the text `unless` stays.
    """
    stack, position, brackets = [Node("file")], 0, 0
    while match := _TOKEN.search(text, position):
        token, top, position = match["token"], stack[-1], match.end()
        if token == "(":
            if (brackets := brackets + 1) > _MOST_BRACKETS:
                raise UnreadableError(f"it has over {_MOST_BRACKETS:,} brackets, as no board has")
            stack.append(Node())
            top.children.append(stack[-1])
        elif token == ")":
            stack.pop()
        elif token == '"':
            raise UnreadableError("a quotation mark is not closed")
        elif token and top.name:
            top.words.append(token[1:-1] if token[0] == '"' else token)
        elif (
            token in skipped
            and len(stack) > 2
            and (rest := _REST.match(text, position))
            and not (unless and unless in rest[0])
        ):
            brackets -= 1
            stack.pop()
            stack[-1].children.pop()
            position = rest.end()
        elif token:
            top.name = token
        if not 0 < len(stack) <= _DEEPEST:
            raise UnreadableError("its brackets do not match")
    if len(stack) > 1:
        raise UnreadableError("it ends inside a bracket, so it may be cut short")
    if len(stack[0].children) != 1 or stack[0].words:
        raise UnreadableError("more follows the end of its last bracket")
    return stack[0].children[0]

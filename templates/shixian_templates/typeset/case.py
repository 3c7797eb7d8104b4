"""The fonts of one book, as ReportLab holds them.

ReportLab numbers a font's characters as it first meets them, in subsets of 256. Showing it first
those of the shared marks gives them the same numbers in every edition, so that what has been drawn
for one can be repeated in the next.
"""

import io
import re
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from typing import Any

from reportlab.pdfbase import pdfmetrics, ttfonts

from shixian.basics.errors import InputError
from shixian_templates.typeset.fonts import Font
from shixian_templates.typeset.marks import Group, Text

#: A font, and whether it is the face that is turned for columns.
Sort = tuple[Font, bool]
#: Nineteen in twenty of an almanac's characters, the commonest first. They share a subset.
COMMON = (
    "十分刻日初二三一四正五度六八出入夜七九晝酉卯戌辰土申月宮寅宜木水金火丑子巳未亥午南上爾庚壬丙乙甲"
    "年丁辛癸己戊祭祀不克行歲特安大小沐浴種立閏在栽喀什北會動親友西修裁衣移徙納養哈牧官柱梁造豎開財沁"
    "天女掃舍宇江結婚姻巴交表章破星荒蕪烏斯喇廣阿券易建東人牛危壁布河山經婁奎絡鄂男白耗市葬口進頭宿剃"
    "嫁娶京勒扎寒病暑德療祥平註尼噶蘇薩珠齊緯室附合滿學明斗煞嚕厭見碓磑捕井塔節捉春往亡針羅至庫翁刺楚"
    "達賚伯吉穆林里氐夏秋冬角露成雪收亢刑閉除坤執雨定中弦道龍科軫太吏博尾師拉劫都黑落枯焦夕時廿和杜"
)
# The first thirty numbers take four bytes each to write, so they go to the rarest of these.
_RANKS = {c: rank for rank, c in enumerate(COMMON[-45:] + COMMON[:-45])}
# In what a text object writes: a subset with its string, and each glyph in that string.
_SHOWN, _GLYPH = re.compile(r"(/\S+ 1 Tf) \S+ TL \(((?:\\.|[^)])*)\)"), re.compile(r"\\\d{3}|\\?.")


class Case:
    def __init__(self, groups: Sequence[Group], fonts: Sequence[Font], singly: bool) -> None:
        groups = [each for group in groups for each in (group, *group.inner)]
        # A page with shared parts counts as shared: what is a part of it may vary with the place.
        texts: tuple[set[Text], set[Text]] = set(), set()
        for group in groups:
            texts[not (group.shared or group.inner)].update(group.texts)
        self._singly, self._first = singly, defaultdict[Font, set[str]](set)
        self._orders: dict[Sort, tuple[str, str]] = {}
        numbering = []
        # What the turned faces cannot take is known only when they have been filled.
        for turned in (True, False):
            early, late = (self._characters(lines, turned) for lines in texts)
            # The blank is for `Printer.transcribe`. Only some editions have a note of the capital.
            early[fonts[0]].update(filter(fonts[0].has, "\u3000京師"))
            for number, font in enumerate(fonts):
                shared = _ordered(early[font])
                if order := shared + _ordered(late[font] - early[font]):
                    self._orders[font, turned] = f"shixian-{number}-{turned:d}", order
                    self._first[font].update(order[:250] * turned)
                    numbering.append((number, turned, shared))
        #: Equal for two books in which shared marks are written alike.
        self.numbering = sys.intern(repr(numbering))
        #: For each face, the operator that chooses it and what stands in a string for a character.
        self.codes: dict[Sort, tuple[str, dict[int, str]]] = {}

    def _characters(self, lines: set[Text], turned: bool) -> dict[Font, set[str]]:
        found = defaultdict[Font, set[str]](set)
        for font, text, vertical, solid in lines:
            if turned == (vertical and self.turns(font, text, solid or turned)):
                found[font].update(text)
        return found

    def turns(self, font: Font, text: str, solid: bool) -> bool:
        """Whether a column is one string in the turned face. If not, it is set glyph by glyph.

        PDFium takes a gap between two subsets for a space, and then reverses the words.
        """
        return not self._singly and (solid or self._first[font].issuperset(text))

    @contextmanager
    def registered(self) -> Iterator[str]:
        """Gives one face's name. ReportLab has a single register, which all books use in turn."""
        with ExitStack() as stack:
            for (font, turned), (name, order) in self._orders.items():
                face = _face(font, turned, name, frozenset("" if font.ready else order))
                face.unregister()  # Or a font of the same name, put there by others, would serve.
                pdfmetrics.registerFont(face)
                stack.callback(face.unregister)
            yield name

    def number(self, canvas: Any) -> None:
        """Has a text object write each character once, and keeps what it wrote."""
        for sort, (name, order) in self._orders.items():
            unseen = canvas.beginText()
            unseen.setFont(name, 1)
            unseen.textOut(order)
            shown = _SHOWN.findall(unseen.getCode())
            first = shown[0][0]
            glyphs = [
                glyph if subset == first else f")Tj{subset}({glyph})Tj{first}("
                for subset, string in shown
                for glyph in _GLYPH.findall(string)
            ]
            self.codes[sort] = first, dict(zip(map(ord, order), glyphs, strict=True))


def _ordered(characters: set[str]) -> str:
    return "".join(sorted(characters, key=lambda c: _RANKS.get(c, len(_RANKS) + ord(c))))


@lru_cache(maxsize=16)
def _face(font: Font, turned: bool, name: str, characters: frozenset[str]) -> Any:
    if font.ready:
        ready = ttfonts.TTFont(name, font.ready, subfontIndex=int(turned), asciiReadable=False)
        # A year's editions have most of their subsets in common.
        subset = lru_cache(maxsize=8)(ready.face.makeSubset)
        ready.face.makeSubset = lambda characters: subset(tuple(characters))
        return ready
    from shixian_templates.typeset.cutting import cut

    try:
        cut(font, characters, f"{font.name}-{name}", turned).save(file := io.BytesIO())
    except (ArithmeticError, ValueError):
        raise InputError(
            "The font {name} has damaged glyphs. Name another in the style file.", name=font.name
        ) from None
    return ttfonts.TTFont(name, io.BytesIO(file.getvalue()), asciiReadable=False)


def _unicode_map(name: str, subset: Sequence[int]) -> str:
    """ReportLab's map from glyphs to text, mended: past U+FFFF it forgets to write UTF-16.

    Its public interface has no way to this map, so we replace the function that writes it.
    """
    text = unmended_unicode_map(name, subset)
    return re.sub(
        r"(?<=<)\w{5,6}(?=>)", lambda m: chr(int(m[0], 16)).encode("utf-16be").hex(), text
    )


unmended_unicode_map, ttfonts.makeToUnicodeCMap = ttfonts.makeToUnicodeCMap, _unicode_map

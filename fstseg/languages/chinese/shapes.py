"""The spelling model of `zh`, learned from its own names and rare words."""

from collections import Counter
from collections.abc import Mapping
from math import log1p

from fstseg.languages.recipes.shapes import shape_of
from fstseg.languages.record import Shape
from fstseg.runtime.constants import SCALE

# jieba's tag for a name is also on many other words, so a name must begin with one of these.
_SURNAMES = frozenset(
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林高罗郑梁谢宋唐许邓韩冯曹彭曾肖萧田董潘袁蔡蒋余于杜叶程魏苏吕丁任卢姚"
    "沈钟姜崔谭陆范汪廖石金韦贾夏付傅方邹熊白孟秦邱侯江尹薛闫阎段雷龙黎史陶贺毛郝顾龚邵万覃武钱戴严欧莫孔汤常"
    "温康施文牛樊葛邢安齐易乔伍庞颜倪庄聂章鲁岳翟殷詹申耿关兰焦俞左柳甘祝包宁尚符舒阮柯纪梅童凌毕单季裴霍涂苗"
    "谷盛曲翁冉骆蓝路游辛靳管柴蒙鲍华喻祁蒲房滕屈饶解牟艾尤穆农司卓古吉缪简车项连芦麦褚娄窦戚岑景党宫费卜冷晏"
    "席卫米柏宗瞿桂佟臧闵苟邬卞姬仇栾隋商刁沙荣巫寇桑郎甄丛仲虞敖巩佘池查麻苑迟邝封谈匡鞠惠荆冀郁胥班储栗燕楚"
    "鄢谌奚粟冼蔺洪赖丘习朴薄"
)
# Common words that stand beside a name far more often than they begin one, end one or stand in one.
_NEVER_FIRST = (
    "的了是在和与及或比对为从向把被给跟同让由以也都就又还不没很这那有我你他她它们将而但说到个一"
)
_NEVER_LAST = (
    "的了是在和与及或比对为从向把被给跟让由以也都就又还不没很这那有我你他她它们将而但说到"
    "个等则会要去着过称已曾所来能可才正再便却真应想问看走笑爱叫带送买吃用做得地先同当"
)
_NEVER_INSIDE = "的了是在和与及或对从把被给跟让也都就又还没很这有我你他她它们而但说个"

# What each shape costs, in nats, beside its characters.
_SHORT_NAME, _FULL_NAME, _FOREIGN_NAME, _OTHER_PAIR = 5.0, 3.0, 3.0, 5.0
_RARE, _COMMON = 5e-7, 1e-6
# A character of given names is this many times as common there as it is as a word. More is asked
# of the last, which could be the word after a shorter name.
_TYPICAL, _TYPICAL_LAST = 3, 6
_FOREIGN_CHARACTERS = 150
# At the edge of a name, a character costs more as it is more common than this as a word.
_FREE_WORD = 1e-4


def shapes(counts: Mapping[str, float], tags: Mapping[str, str], total: float) -> list[Shape]:
    names = _full_names(counts, tags, total)
    foreign = _foreign_names(counts, tags)
    rare = [word for word in tags if len(word) == 2 and counts[word] < _RARE * total]
    learned = [
        shape_of([name[::2] for name in names], nats=_SHORT_NAME, longest=2, name="names"),
        shape_of(names, nats=_FULL_NAME, longest=3, name="names"),
        shape_of(foreign, nats=_FOREIGN_NAME, longest=9, name="transliterations", least=2),
        shape_of([word for word in rare if min(word) >= "\u3400"], nats=_OTHER_PAIR, longest=2),
    ]

    def kept_of(costs: Mapping[str, int], never: str, *, is_wary: bool) -> dict[str, int]:
        kept = {each: cost for each, cost in costs.items() if each not in never}
        for each in kept if is_wary else ():
            kept[each] += round(SCALE * log1p(counts.get(each, 0) / total / _FREE_WORD))
        return kept

    return [
        shape._replace(
            first=kept_of(shape.first, _NEVER_FIRST, is_wary=shape.name == "transliterations"),
            inner=kept_of(shape.inner, _NEVER_INSIDE, is_wary=False),
            last=kept_of(shape.last, _NEVER_LAST, is_wary=bool(shape.name)),
        )
        for shape in learned
    ]


def _full_names(counts: Mapping[str, float], tags: Mapping[str, str], total: float) -> list[str]:
    """Those of three characters, without the likes of 王先生 and 张口说."""
    tagged = (word for word, tag in tags.items() if tag in ("nr", "nrfg") and len(word) == 3)
    common = _COMMON * total
    names = [
        word
        for word in tagged
        if word[0] in _SURNAMES
        and counts.get(word[:2], 0) < common
        and counts.get(word[1:], 0) < 10 * common
    ]
    given = Counter("".join(name[1:] for name in names))
    least = _TYPICAL * given.total() / total
    typical = {each for each, n in given.items() if n > 1 and n > least * counts.get(each, 0)}
    names = [name for name in names if typical.issuperset(name[1:])]
    closing = Counter(name[2] for name in names)
    least = _TYPICAL_LAST * len(names) / total
    return [name for name in names if closing[name[2]] > least * counts.get(name[2], 0)]


def _foreign_names(counts: Mapping[str, float], tags: Mapping[str, str]) -> list[str]:
    """Those that jieba tags as such, and other names that are mostly of their characters."""
    tagged = [word for word, tag in tags.items() if tag == "nrt" and len(word) > 2]
    typical = {each for each, _ in Counter("".join(tagged)).most_common(_FOREIGN_CHARACTERS)}
    others = (word for word in counts if len(word) > 3 and tags.get(word, "nr") in ("nr", "ns"))
    return tagged + [
        word for word in others if len(set(word) - typical) < 2 and word[0] not in _SURNAMES
    ]

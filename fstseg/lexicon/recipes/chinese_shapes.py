"""The spelling model of `zh`, learned from its own names and rare words."""

from collections import Counter
from collections.abc import Mapping

from fstseg.lexicon.shape_estimation import shape_of
from fstseg.lexicon.spelling_model import Shape

# jieba's tag for a name is also on many other words, so a name must begin with one of these.
_SURNAMES = frozenset(
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林高罗郑梁谢宋唐许邓韩冯曹彭曾肖萧田董潘袁蔡蒋余于杜叶程魏苏吕丁任卢姚"
    "沈钟姜崔谭陆范汪廖石金韦贾夏付傅方邹熊白孟秦邱侯江尹薛闫阎段雷龙黎史陶贺毛郝顾龚邵万覃武钱戴严欧莫孔汤常"
    "温康施文牛樊葛邢安齐易乔伍庞颜倪庄聂章鲁岳翟殷詹申耿关兰焦俞左柳甘祝包宁尚符舒阮柯纪梅童凌毕单季裴霍涂苗"
    "谷盛曲翁冉骆蓝路游辛靳管柴蒙鲍华喻祁蒲房滕屈饶解牟艾尤穆农司卓古吉缪简车项连芦麦褚娄窦戚岑景党宫费卜冷晏"
    "席卫米柏宗瞿桂佟臧闵苟邬卞姬仇栾隋商刁沙荣巫寇桑郎甄丛仲虞敖巩佘池查麻苑迟邝封谈匡鞠惠荆冀郁胥班储栗燕楚"
    "鄢谌奚粟冼蔺洪赖丘习朴薄"
)
# Common words that stand beside a name far more often than they begin or end one.
_NEVER_FIRST = (
    "的了是在和与及或比对为从向把被给跟同让由以也都就又还不没很这那有我你他她它们将而但说到个一"
)
_NEVER_LAST = "的了是在和与及或比对为从向把被给跟让由以也都就又还不没很这那有我你他她它们将而但说到个等则会要去着过称已曾所"

# -log of the share of a text's words that are unlisted and have each shape.
_SHORT_NAME, _FULL_NAME, _FOREIGN_NAME, _OTHER_PAIR = 6.5, 6.0, 5.5, 4.5
_RARE, _COMMON = 5e-7, 1e-6
# A character of given names is this many times as common there as it is as a word.
_TYPICAL = 3


def shapes(counts: Mapping[str, float], tags: Mapping[str, str], total: float) -> list[Shape]:
    names = _full_names(counts, tags, total)
    foreign = [word for word, tag in tags.items() if tag == "nrt" and len(word) > 2]
    rare = [word for word in tags if len(word) == 2 and counts[word] < _RARE * total]
    learned = [
        shape_of([name[::2] for name in names], nats=_SHORT_NAME, longest=2, name="names"),
        shape_of(names, nats=_FULL_NAME, longest=3, name="names"),
        shape_of(foreign, nats=_FOREIGN_NAME, longest=9, name="transliterations", least=2),
        shape_of([word for word in rare if min(word) >= "\u3400"], nats=_OTHER_PAIR, longest=2),
    ]
    return [
        each._replace(first=_less(each.first, _NEVER_FIRST), last=_less(each.last, _NEVER_LAST))
        for each in learned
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
    return [name for name in names if typical.issuperset(name[1:])]


def _less(costs: Mapping[str, int], characters: str) -> dict[str, int]:
    return {each: cost for each, cost in costs.items() if each not in characters}

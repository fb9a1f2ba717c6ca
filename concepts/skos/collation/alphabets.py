"""What ICU knows of alphabets and pyuca does not, for `with_pyuca`."""

_DANISH = "z æ=ä ø=ö å=aa, y=ü"
_SERBO_CROATIAN = "c č ć, d dž đ, l lj, n nj, s š, z ž"
OWN_LETTERS = {
    "bs": _SERBO_CROATIAN,
    "cs": "c č, h ch, r ř, s š, z ž",
    "cy": "c ch, d dd, f ff, g ng, l ll, p ph, r rh, t th",
    "da": _DANISH,
    "eo": "c ĉ, g ĝ, h ĥ, j ĵ, s ŝ, u ŭ",
    "es": "n ñ",
    "et": "s š z ž, w õ ä ö ü",
    "fi": "z å ä=æ ö=ø, y=ü",
    "gl": "n ñ",
    "hr": _SERBO_CROATIAN,
    "hu": "c cs, d dz dzs, g gy, l ly, n ny, o ö=ő, s sz, t ty, u ü=ű, z zs",
    "is": "a á, d ð, e é, i í, o ó, u ú, y ý, z þ æ=ä ö=ø",
    "lt": "c č, i=y, s š, z ž",
    "lv": "a ā, c č, e ē, g ģ, i y ī, k ķ, l ļ, n ņ, s š, u ū, z ž",
    "nb": _DANISH,
    "nn": _DANISH,
    "no": _DANISH,
    "pl": "a ą, c ć, e ę, l ł, n ń, o ó, s ś, z ź ż",
    "ro": "a ă â, i î, s ș=ş, t ț=ţ",
    "sk": "a ä, c č, h ch, o ô, r ř, s š, z ž",
    "sl": "c č ć, d đ, s š, z ž",
    "sq": "c ç, d dh, e ë, g gj, l ll, n nj, r rr, s sh, t th, x xh, z zh",
    "sr": _SERBO_CROATIAN,
    "sv": "z å ä=æ ö=ø, y=ü",
    "tr": "c ç, g ğ, h ı, o ö, s ş, u ü",
    "uk": "г ґ, і ї",
    "vi": "a ă â, d đ, e ê, o ô ơ, u ư",
}
"""Where a language departs from Unicode's default order.

Each run begins with a letter that keeps its place, and lists those that come right after it. A
letter after `=` counts as an accented form of the one before.
"""

INDEX_LETTERS = {
    "Jpan": "あかさたなはまやらわ",
    "Kore": "ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ",
}
"""The index headings of scripts in which one heading stands for several letters."""

RIGHT_TO_LEFT = {
    *("Adlm", "Arab", "Aran", "Armi", "Avst", "Chrs", "Cprt", "Elym", "Gara", "Hatr", "Hebr"),
    *("Hung", "Khar", "Lydi", "Mand", "Mani", "Mend", "Merc", "Mero", "Narb", "Nbat", "Nkoo"),
    *("Orkh", "Ougr", "Palm", "Phli", "Phlp", "Phnx", "Prti", "Rohg", "Samr", "Sarb", "Sogd"),
    *("Sogo", "Syrc", "Thaa", "Yezi"),
}
"""The scripts that are written from right to left, by their codes in ISO 15924."""


def _characters(first: str, last: str) -> str:
    return "".join(map(chr, range(ord(first), ord(last) + 1)))


_CYRILLIC = "абвгдежзиклмнопрстуфхцчш"
_ARABIC = _characters("ء", "غ") + _characters("ف", "\u0652")
LETTERS_BEYOND_ASCII = {
    "ar": _ARABIC,
    "bg": _CYRILLIC + "йщъьюя",
    "ca": "·àçèéíïòóúü",
    "cs": "áčďéěíňóřšťúůýž",
    "da": "æøå",
    "de": "äöüß",
    "el": "ΐ" + _characters("ά", "ώ"),
    "es": "áéíñóúü",
    "et": "šžõäöü",
    "fa": _ARABIC + "پچژکگی",
    "fr": "àâæçéèêëîïôœùûüÿ",
    "he": _characters("א", "ת"),
    "hr": "čćđšž",
    "hu": "áéíóöőúüű",
    "it": "àèéìòù",
    "ja": _characters("ぁ", "ゖ") + _characters("ァ", "ヺ") + "々ゝゞーヽヾ",
    "ko": _characters("가", "힣"),
    "lt": "ąčęėįšųūž",
    "lv": "āčēģīķļņšūž",
    "nl": "áäéëíïóöúü",
    "pl": "ąćęłńóśźż",
    "pt": "áâãàçéêíóôõòú",
    "ro": "ăâîșț",
    "ru": _CYRILLIC + "ёйщъыьэюя",
    "sk": "áäčďéíĺľňóôŕšťúýž",
    "sr": _CYRILLIC + "ђјљњћџ",
    "sv": "àéåäö",
    "tr": "çğıİöşü",
    "uk": _CYRILLIC + "ʼґєіїйщьюя",
}

COMMON_IDEOGRAPHS = {
    "ja": ("euc_jp", 0xB0A1, 0xCFD3),
    "zh": ("gb2312", 0xB0A1, 0xD7F9),
    "zh_Hant": ("big5", 0xA440, 0xC67E),
}
"""The ideographs of everyday use: a national encoding, and the range of its codes for them."""

"""The code pages that a roster's preview offers, because a few names are little to guess one from."""

CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1257": "Baltic",
    "cp1254": "Turkish",
    "cp1253": "Greek",
    "cp1251": "Cyrillic",
    "koi8-r": "Cyrillic (KOI8-R)",
    "cp866": "Cyrillic (DOS)",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "gb18030": "Chinese (simplified)",
    "big5hkscs": "Chinese (traditional)",
    "cp932": "Japanese",
    "euc_jp": "Japanese (EUC)",
    "cp949": "Korean",
    "mac-roman": "Western European (Mac)",
    "cp437": "Western European (DOS)",
}

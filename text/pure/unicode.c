// SPDX-License-Identifier: GPL-2.0-only
/* What must be known of Unicode even with no font file. */

#include <linux/kernel.h>

#include "unicode.h"

/* A Hangul syllable is numbered by its lead, its vowel and its tail, which may be none. */
#define FIRST_SYLLABLE	0xac00
#define LAST_SYLLABLE	0xd7a3
#define FIRST_LEAD	0x1100
#define LAST_LEAD	0x1112
#define FIRST_VOWEL	0x1161
#define VOWELS		21
#define NO_TAIL		0x11a7
#define TAILS		28

struct code_range {
	unicode_t first, last;
};

static const struct code_range cjk[] = {
	{ 0x1100, 0x11ff },	/* Hangul letters */
	{ 0x2e80, 0x9fff },	/* radicals, punctuation, kana, bopomofo, hanzi */
	{ 0xac00, 0xd7ff },	/* Hangul syllables */
	{ 0xf900, 0xfaff },	/* duplicate hanzi */
	{ 0xfe30, 0xfe6f },	/* vertical and small punctuation */
	{ 0xff00, 0xff60 },	/* full-width ASCII */
	{ 0xffe0, 0xffe6 },	/* full-width signs */
	{ 0x20000, 0x3ffff },	/* rare hanzi */
};

static const struct code_range spaces[] = {
	{ 0x00a0, 0x00a0 }, { 0x2000, 0x200a }, { 0x202f, 0x202f }, { 0x205f, 0x205f },
};

static const struct code_range invisible[] = {
	{ 0x00ad, 0x00ad },	/* soft hyphen */
	{ 0x034f, 0x034f },	/* grapheme joiner */
	{ 0x061c, 0x061c },	/* Arabic letter mark */
	{ 0x17b4, 0x17b5 },	/* Khmer inherent vowels */
	{ 0x180b, 0x180f },	/* Mongolian selectors */
	{ 0x200b, 0x200f },	/* zero-width space, joiners, direction marks */
	{ 0x202a, 0x202e },	/* direction embeddings */
	{ 0x2060, 0x206f },	/* word joiner, direction isolates */
	{ 0xfe00, 0xfe0f },	/* variation selectors */
	{ 0xfeff, 0xfeff },	/* byte-order mark */
	{ 0xfff9, 0xfffb },	/* annotations */
	{ 0x1f3fb, 0x1f3ff },	/* skin tones */
	{ 0xe0000, 0xe0fff },	/* tags, more selectors */
};

/* The combining marks of the scripts that a ROM has */
static const struct code_range accents[] = {
	{ 0x0300, 0x036f }, { 0x0483, 0x0489 }, { 0x1ab0, 0x1ace }, { 0x1dc0, 0x1dff },
	{ 0x20d0, 0x20f0 }, { 0x302a, 0x302d }, { 0x3099, 0x309a }, { 0xfe20, 0xfe2f },
};

/* Unicode's canonical compositions, for Latin, modern Greek, Cyrillic and kana */
static const struct composition {
	unicode_t accent;
	const wchar_t *bases, *results;
} compositions[] = {
	{ 0x0300, L"AEIOUaeiouÜüNnЕИеиĒēŌōWw",
		  L"ÀÈÌÒÙàèìòùǛǜǸǹЀЍѐѝḔḕṐṑẀẁ" },
	{ 0x0300, L"ÂâĂăÊêÔôƠơƯưYy",
		  L"ẦầẰằỀềỒồỜờỪừỲỳ" },
	{ 0x0301, L"AEIOUYaeiouyCcLlNnRrSsZz",
		  L"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź" },
	{ 0x0301, L"ÜüGgÅåÆæØøΑΕΗΙΟΥΩϊαεηιϋο",
		  L"ǗǘǴǵǺǻǼǽǾǿΆΈΉΊΌΎΏΐάέήίΰό" },
	{ 0x0301, L"υωϒГКгкÇçĒēÏïKkMmÕõŌōPpŨ",
		  L"ύώϓЃЌѓќḈḉḖḗḮḯḰḱḾḿṌṍṒṓṔṕṸ" },
	{ 0x0301, L"ũWwÂâĂăÊêÔôƠơƯư",
		  L"ṹẂẃẤấẮắẾếỐốỚớỨứ" },
	{ 0x0302, L"AEIOUaeiouCcGgHhJjSsWwYy",
		  L"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ" },
	{ 0x0302, L"ZzẠạẸẹỌọ", L"ẐẑẬậỆệỘộ" },
	{ 0x0303, L"ANOanoIiUuVvÂâĂăEeÊêÔôƠơ",
		  L"ÃÑÕãñõĨĩŨũṼṽẪẫẴẵẼẽỄễỖỗỠỡ" },
	{ 0x0303, L"ƯưYy", L"ỮữỸỹ" },
	{ 0x0304, L"AaEeIiOoUuÜüÄäȦȧÆæǪǫÖöÕõ",
		  L"ĀāĒēĪīŌōŪūǕǖǞǟǠǡǢǣǬǭȪȫȬȭ" },
	{ 0x0304, L"ȮȯYyИиУуGgḶḷṚṛ",
		  L"ȰȱȲȳӢӣӮӯḠḡḸḹṜṝ" },
	{ 0x0306, L"AaEeGgIiOoUuУИиуЖжАаЕеȨȩ",
		  L"ĂăĔĕĞğĬĭŎŏŬŭЎЙйўӁӂӐӑӖӗḜḝ" },
	{ 0x0306, L"Ạạ", L"Ặặ" },
	{ 0x0307, L"CcEeGgIZzAaOoBbDdFfHhMmN",
		  L"ĊċĖėĠġİŻżȦȧȮȯḂḃḊḋḞḟḢḣṀṁṄ" },
	{ 0x0307, L"nPpRrSsŚśŠšṢṣTtWwXxYyſ",
		  L"ṅṖṗṘṙṠṡṤṥṦṧṨṩṪṫẆẇẊẋẎẏẛ" },
	{ 0x0308, L"AEIOUaeiouyYΙΥιυϒЕІеіАаӘ",
		  L"ÄËÏÖÜäëïöüÿŸΪΫϊϋϔЁЇёїӒӓӚ" },
	{ 0x0308, L"әЖжЗзИиОоӨөЭэУуЧчЫыHhÕõŪ",
		  L"ӛӜӝӞӟӤӥӦӧӪӫӬӭӰӱӴӵӸӹḦḧṎṏṺ" },
	{ 0x0308, L"ūWwXxt", L"ṻẄẅẌẍẗ" },
	{ 0x0309, L"AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy",
		  L"ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ" },
	{ 0x030a, L"AaUuwy", L"ÅåŮůẘẙ" },
	{ 0x030b, L"OoUuУу", L"ŐőŰűӲӳ" },
	{ 0x030c, L"CcDdEeLlNnRrSsTtZzAaIiOo",
		  L"ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒ" },
	{ 0x030c, L"UuÜüGgKkƷʒjHh",
		  L"ǓǔǙǚǦǧǨǩǮǯǰȞȟ" },
	{ 0x030f, L"AaEeIiOoRrUuѴѵ",
		  L"ȀȁȄȅȈȉȌȍȐȑȔȕѶѷ" },
	{ 0x0311, L"AaEeIiOoRrUu", L"ȂȃȆȇȊȋȎȏȒȓȖȗ" },
	{ 0x031b, L"OoUu", L"ƠơƯư" },
	{ 0x0323, L"BbDdHhKkLlMmNnRrSsTtVvWw",
		  L"ḄḅḌḍḤḥḲḳḶḷṂṃṆṇṚṛṢṣṬṭṾṿẈẉ" },
	{ 0x0323, L"ZzAaEeIiOoƠơUuƯưYy",
		  L"ẒẓẠạẸẹỊịỌọỢợỤụỰựỴỵ" },
	{ 0x0324, L"Uu", L"Ṳṳ" },
	{ 0x0325, L"Aa", L"Ḁḁ" },
	{ 0x0326, L"SsTt", L"ȘșȚț" },
	{ 0x0327, L"CcGgKkLlNnRrSsTtEeDdHh",
		  L"ÇçĢģĶķĻļŅņŖŗŞşŢţȨȩḐḑḨḩ" },
	{ 0x0328, L"AaEeIiUuOo", L"ĄąĘęĮįŲųǪǫ" },
	{ 0x032d, L"DdEeLlNnTtUu", L"ḒḓḘḙḼḽṊṋṰṱṶṷ" },
	{ 0x032e, L"Hh", L"Ḫḫ" },
	{ 0x0330, L"EeIiUu", L"ḚḛḬḭṴṵ" },
	{ 0x0331, L"BbDdKkLlNnRrTtZzh",
		  L"ḆḇḎḏḴḵḺḻṈṉṞṟṮṯẔẕẖ" },
	{ 0x3099, L"かきくけこさしすせそたちつてとはひふへほうゝ",
		  L"がぎぐげござじずぜぞだぢづでどばびぶべぼゔゞ" },
	{ 0x3099, L"カキクケコサシスセソタチツテトハヒフヘホウワ",
		  L"ガギグゲゴザジズゼゾダヂヅデドバビブベボヴヷ" },
	{ 0x3099, L"ヰヱヲヽ", L"ヸヹヺヾ" },
	{ 0x309a, L"はひふへほハヒフヘホ", L"ぱぴぷぺぽパピプペポ" },
};

static bool in_ranges(unicode_t ch, const struct code_range *range, size_t count)
{
	for (; count && ch >= range->first; count--, range++)
		if (ch <= range->last)
			return true;
	return false;
}

bool st7920_is_cjk(unicode_t ch)
{
	return in_ranges(ch, cjk, ARRAY_SIZE(cjk));
}

bool st7920_is_space(unicode_t ch)
{
	return in_ranges(ch, spaces, ARRAY_SIZE(spaces));
}

bool st7920_is_invisible(unicode_t ch)
{
	return in_ranges(ch, invisible, ARRAY_SIZE(invisible));
}

bool st7920_is_accent(unicode_t ch)
{
	return in_ranges(ch, accents, ARRAY_SIZE(accents));
}

bool st7920_may_combine(unicode_t ch)
{
	return st7920_is_accent(ch) || st7920_between(ch, FIRST_VOWEL, NO_TAIL + TAILS - 1);
}

/* Returns what stands in @to where @ch stands in @from, or 0. */
static unicode_t translate(unicode_t ch, const wchar_t *from, const wchar_t *to)
{
	for (; *from; from++, to++)
		if (*from == ch)
			return *to;
	return 0;
}

/* Returns the one character for @base followed by @ch, or 0. */
unicode_t st7920_combine(unicode_t base, unicode_t ch)
{
	unicode_t result = 0;
	unsigned int i;

	if (st7920_between(base, FIRST_LEAD, LAST_LEAD) &&
	    st7920_between(ch, FIRST_VOWEL, FIRST_VOWEL + VOWELS - 1))
		return FIRST_SYLLABLE + ((base - FIRST_LEAD) * VOWELS + ch - FIRST_VOWEL) * TAILS;
	if (st7920_between(base, FIRST_SYLLABLE, LAST_SYLLABLE) &&
	    (base - FIRST_SYLLABLE) % TAILS == 0 &&
	    st7920_between(ch, NO_TAIL + 1, NO_TAIL + TAILS - 1))
		return base + ch - NO_TAIL;

	for (i = 0; i < ARRAY_SIZE(compositions) && !result; i++)
		if (compositions[i].accent == ch)
			result = translate(base, compositions[i].bases, compositions[i].results);
	return result;
}

static unicode_t base_of(unicode_t ch)
{
	unicode_t base = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(compositions) && !base; i++)
		base = translate(ch, compositions[i].results, compositions[i].bases);
	return base;
}

unicode_t st7920_strip_accents(unicode_t ch)
{
	unicode_t base;

	while ((base = base_of(ch)))
		ch = base;
	return ch;
}

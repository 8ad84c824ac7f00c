// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's NLS functions, by way of iconv. For the host only: guests have no iconv tables. */

#include <iconv.h>
#include <linux/nls.h>

static int convert(iconv_t *state, const char *to, const char *from, const void *in, size_t length,
		   void *out, size_t room)
{
	char *in_at = (char *)in, *out_at = out;

	if (!*state)
		*state = iconv_open(to, from);
	if (iconv(*state, &in_at, &length, &out_at, &room))
		return -1;
	return out_at - (char *)out;
}

int utf8_to_utf32(const u8 *bytes, int length, unicode_t *ch)
{
	static iconv_t state;

	if (convert(&state, "UTF-32LE", "UTF-8", bytes, length, ch, sizeof(*ch)) < 0)
		return -1;
	return length;
}

int utf32_to_utf8(unicode_t ch, void *out, int room)
{
	static iconv_t state;

	return convert(&state, "UTF-8", "UTF-32LE", &ch, sizeof(ch), out, room);
}

static int to_cp936(u16 ch, u8 *out, int room)
{
	static iconv_t state;

	return convert(&state, "CP936", "UCS-2LE", &ch, sizeof(ch), out, room);
}

static int to_cp950(u16 ch, u8 *out, int room)
{
	static iconv_t state;

	return convert(&state, "CP950", "UCS-2LE", &ch, sizeof(ch), out, room);
}

struct nls_table nls_cp936 = { to_cp936 }, nls_cp950 = { to_cp950 };

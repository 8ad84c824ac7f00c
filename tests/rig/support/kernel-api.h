/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * As much of the kernel's API as the driver's pure parts and the emulated chip use,
 * for building them in user space. The Makefile points <linux/...> here.
 */
#ifndef SUPPORT_KERNEL_API_H
#define SUPPORT_KERNEL_API_H

#include <assert.h>
#include <endian.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __u32 unicode_t;

#define __printf(string, first)	__attribute__((__format__(__printf__, string, first)))
#define __noreturn		__attribute__((__noreturn__))

#define U16_MAX			UINT16_MAX
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	((2UL << (high)) - BIT(low))
#define DIV_ROUND_UP		howmany
#define min			MIN
#define max			MAX
#define be16_to_cpu		be16toh
#define le32_to_cpu		le32toh
#define hweight16(word)		__builtin_popcount((u16)(word))
#define strscpy(to, from, size)	snprintf(to, size, "%s", from)

#define memset_startat(object, value, member) \
	memset((u8 *)(object) + offsetof(typeof(*(object)), member), value, \
	       sizeof(*(object)) - offsetof(typeof(*(object)), member))

#define for_each_set_bit(bit, mask, size) \
	for ((bit) = next_bit(*(mask), 0); (bit) < (size); (bit) = next_bit(*(mask), (bit) + 1))

static inline unsigned int next_bit(unsigned long mask, unsigned int from)
{
	return mask >> from ? from + __builtin_ctzl(mask >> from) : UINT_MAX;
}

static inline int fls(unsigned int word)
{
	return word ? 32 - __builtin_clz(word) : 0;
}

static inline u32 crc32_le(u32 crc, const u8 *bytes, size_t count)
{
	while (count--) {
		crc ^= *bytes++;
		for (int i = 0; i < 8; i++)
			crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
	}
	return crc;
}

static inline bool WARN_ON_ONCE(bool condition)
{
	assert(!condition);
	return false;
}

static inline void cond_resched(void)
{
}

static inline u16 bitrev16(u16 word)
{
	u16 reversed = 0;

	for (int i = 0; i < 16; i++)
		reversed = reversed << 1 | (word >> i & 1);
	return reversed;
}

static inline void memset16(u16 *words, u16 value, size_t count)
{
	while (count--)
		*words++ = value;
}

/* See nls.c. */
struct nls_table {
	int (*uni2char)(u16 ch, u8 *out, int room);
};

extern struct nls_table nls_cp936, nls_cp950;

int utf8_to_utf32(const u8 *bytes, int length, unicode_t *ch);
int utf32_to_utf8(unicode_t ch, void *out, int room);

#endif /* SUPPORT_KERNEL_API_H */

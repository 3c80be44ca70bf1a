/* The toolchain's C library: searching, copying, comparing, parsing and sorting strings. */
#include "workload.h"
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define BYTES 16384
#define MAX_WORDS 512

static char text[BYTES + 1], copy[BYTES + 64];
static char *words[MAX_WORDS];

static int by_text(const void *a, const void *b)
{
	return strcmp(*(char *const *)a, *(char *const *)b);
}

static NOINLINE uint32_t search(void)
{
	uint32_t sum = 0;
	for (const char *at = text; (at = strstr(at, "boot image")); at++)
		sum = mix(sum, at - text);
	for (const char *at = text; (at = strchr(at, '\n')); at++)
		sum += strcspn(at + 1, ".,") + strtoul(at + 1, NULL, 16);
	for (int skip = 0; skip < 8; skip++)
		sum += strlen(text + skip * 101) + (memchr(text + skip, '#', BYTES - skip) != NULL);
	return sum;
}

static NOINLINE uint32_t shuffle(void)
{
	uint32_t sum = 0;
	for (int i = 0; i < 64; i++) {
		size_t length = next_random() % 2000, from = next_random() % (BYTES - 2000), to = next_random() % 64;
		memset(copy, i, length);
		memcpy(copy + to, text + from, length);
		sum += memcmp(copy + to, text + from, length) == 0;
		memmove(copy + i, copy + to, length / 4);
		strncpy(copy + to, text + from, 80);
		sum = mix(sum, copy[length / 2] + strncmp(copy + to, text, 40));
	}
	return sum;
}

static NOINLINE uint32_t sort_words(void)
{
	size_t count = 0;
	char *rest;
	strcpy(copy, text);
	for (char *word = strtok_r(copy, " \n", &rest); word && count < MAX_WORDS; word = strtok_r(NULL, " \n", &rest)) {
		word[0] = toupper((unsigned char)word[0]);
		words[count++] = word;
	}
	qsort(words, count, sizeof words[0], by_text);
	uint32_t sum = 0;
	for (size_t i = 0; i < count; i++)
		sum = mix(sum, strlen(words[i]) + words[i][0]);
	return sum;
}

int main(void)
{
	uint32_t sum = 0;
	for (int round = 0; round < DEFAULT_ROUNDS(1800); round++) {
		if (round % 16 == 0)
			fill_with_text(text, BYTES);
		sum = mix(sum, search());
		sum = mix(sum, shuffle());
		sum = mix(sum, sort_words());
	}
	return report(sum);
}

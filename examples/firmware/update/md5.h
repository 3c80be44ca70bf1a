#include <stdint.h>

/* MD5 (RFC 1321) of whole words, which is what a partition is. */
void md5(const uint32_t *words, uint32_t count, uint32_t digest[4]);

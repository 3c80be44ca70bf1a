/* The parts of a Zynq-7000 boot image that the loader and the updaters use. */
#ifndef BOOT_IMAGE_H
#define BOOT_IMAGE_H

#include "zynq.h"

#define SLOT_SIZE 0x8000
#define SIGNATURE_OFFSET 0x24
#define PARTITION_TABLE_POINTER 0x9C
#define MOST_PARTITIONS 14
#define DIGEST_SIZE 16

#define ATTRIBUTE_PL BIT(5)
#define ATTRIBUTE_MD5 BIT(12)

/* Lengths and offsets count words. */
struct partition {
	uint32_t stored_length, plain_length, total_length;
	uint32_t load, entry, offset, attributes, sections, digest_offset;
	uint32_t unused[6];
	uint32_t checksum;
};

/* The table ends with a partition of no length. */
static inline const struct partition *partition_table(const uint8_t *image)
{
	return (const struct partition *)(image + *(const uint32_t *)(image + PARTITION_TABLE_POINTER));
}

#endif

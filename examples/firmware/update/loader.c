/* A first-stage loader: sets up clocks and DDR, loads the partitions, checks their MD5 and starts the first.
 * If anything is wrong it resets, and the BootROM tries the next image. */
#include "boot-image.h"
#include "md5.h"

#define SLCR(offset) REG(0xF8000000 + (offset))
#define DDRC(offset) REG(0xF8006000 + (offset))
#define DEVCFG(offset) REG(0xF8007000 + (offset))

#define SLCR_UNLOCK SLCR(0x008)
#define PLL_CTRL(pll) SLCR(0x100 + 4 * (pll))
#define PLL_STATUS SLCR(0x10C)
#define ARM_CLK_CTRL SLCR(0x120)
#define DDR_CLK_CTRL SLCR(0x124)
#define LQSPI_CLK_CTRL SLCR(0x14C)
#define UART_CLK_CTRL SLCR(0x154)
#define PCAP_CLK_CTRL SLCR(0x168)
#define PLL_RESET BIT(0)
#define PLL_BYPASS BIT(4)

#define DEVCFG_CTRL DEVCFG(0x00)
#define DEVCFG_INT_STS DEVCFG(0x0C)
#define DEVCFG_STATUS DEVCFG(0x14)
#define MULTIBOOT_ADDR DEVCFG(0x2C)
#define DEVCFG_MCTRL DEVCFG(0x80)
#define CTRL_PROG_B BIT(30)
#define CTRL_QUARTER_RATE BIT(25)
#define INT_PL_DONE BIT(2)
#define INT_DMA_DONE BIT(13)
#define STATUS_INIT BIT(4)
#define MCTRL_LOOPBACK BIT(4)
#define TO_PL 0xFFFFFFFF

#define FLASH 0xFC000000
#define FLASH_WINDOW 0x2000000
#define DDR_START 0x00100000
#define DDR_END 0x40000000

enum { ARM_PLL, DDR_PLL, IO_PLL };

static void start_pll(unsigned pll, unsigned multiplier)
{
	PLL_CTRL(pll) |= PLL_BYPASS;
	PLL_CTRL(pll) = multiplier << 12 | PLL_BYPASS | PLL_RESET;
	PLL_CTRL(pll) &= ~PLL_RESET;
	while (!(PLL_STATUS & BIT(pll))) {
	}
	PLL_CTRL(pll) &= ~PLL_BYPASS;
}

/* For a 33.333 MHz oscillator. A real board also needs its pins and DDR timings, which ps7_init sets. */
static void set_up_chip(void)
{
	SLCR_UNLOCK = 0xDF0D;
	start_pll(ARM_PLL, 40);
	start_pll(DDR_PLL, 32);
	start_pll(IO_PLL, 30);
	ARM_CLK_CTRL = 0x1F000000 | 2 << 8;
	DDR_CLK_CTRL = 3 << 26 | 2 << 20 | 3;
	LQSPI_CLK_CTRL = 5 << 8 | 1;
	PCAP_CLK_CTRL = 5 << 8 | 1;
	UART_CLK_CTRL = 20 << 8 | 3;
	DDRC(0x00) |= 1;
	while (!(DDRC(0x54) & 7)) {
	}
}

static NOINLINE __attribute__((noreturn)) void fall_back(const char *why)
{
	printf("loader: %s\n", why);
	MULTIBOOT_ADDR += 1;
	system_reset();
}

static void transfer(const void *from, uint32_t to, uint32_t words)
{
	DEVCFG_CTRL &= ~CTRL_QUARTER_RATE;
	DEVCFG_MCTRL = to == TO_PL ? DEVCFG_MCTRL & ~MCTRL_LOOPBACK : DEVCFG_MCTRL | MCTRL_LOOPBACK;
	DEVCFG_INT_STS = ~0u;
	DEVCFG(0x18) = (uint32_t)from | 1;
	DEVCFG(0x1C) = to | 1;
	DEVCFG(0x20) = words;
	DEVCFG(0x24) = words;
	while (!(DEVCFG_INT_STS & INT_DMA_DONE)) {
	}
}

static NOINLINE void configure_pl(const void *bitstream, uint32_t words)
{
	DEVCFG_CTRL &= ~CTRL_PROG_B;
	DEVCFG_CTRL |= CTRL_PROG_B;
	while (!(DEVCFG_STATUS & STATUS_INIT)) {
	}
	transfer(bitstream, TO_PL, words);
	if (!(DEVCFG_INT_STS & INT_PL_DONE))
		fall_back("the PL did not start");
}

static NOINLINE void load_partition(const uint8_t *image, const struct partition *partition)
{
	uint32_t bytes = 4 * partition->total_length;
	if (partition->load < DDR_START || partition->load > DDR_END - bytes)
		fall_back("bad load address");
	transfer(image + 4 * partition->offset, partition->load, partition->total_length);
	if (!(partition->attributes & ATTRIBUTE_MD5))
		return;
	uint32_t digest[4];
	md5((const uint32_t *)partition->load, partition->total_length, digest);
	if (memcmp(digest, image + 4 * partition->digest_offset, DIGEST_SIZE) != 0)
		fall_back("bad MD5");
}

static bool is_intact(const struct partition *partition)
{
	uint32_t sum = 0;
	for (unsigned i = 0; i < sizeof *partition / 4; i++)
		sum += ((const uint32_t *)partition)[i];
	return sum == 0xFFFFFFFF;
}

int main(void)
{
	set_up_chip();
	uint32_t offset = (MULTIBOOT_ADDR & 0x1FFF) * SLOT_SIZE;
	const uint8_t *image = (const uint8_t *)FLASH + offset;
	const struct partition *table = partition_table(image);
	if ((uint32_t)table - FLASH > FLASH_WINDOW - MOST_PARTITIONS * sizeof *table || (uint32_t)table % 4 != 0)
		fall_back("bad partition table");
	uint32_t entry = 0;
	/* The first partition is this loader. */
	for (unsigned i = 1; i < MOST_PARTITIONS; i++) {
		const struct partition *partition = &table[i];
		if (!is_intact(partition))
			fall_back("bad partition header");
		if (partition->total_length == 0)
			break;
		if (partition->attributes & ATTRIBUTE_PL) {
			configure_pl(image + 4 * partition->offset, partition->total_length);
			continue;
		}
		load_partition(image, partition);
		if (entry == 0)
			entry = partition->entry;
	}
	if (entry == 0)
		fall_back("nothing to start");
	hand_off(entry);
}

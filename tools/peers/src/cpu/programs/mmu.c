/* Random short-descriptor mappings, each tried with every kind of access. */
#include "../../../../bench/workloads/workload.h"
#include "trial.h"

#define MAPPINGS 100
#define VIRTUAL 0x81000000u
#define PHYSICAL 0x03000000u
#define SCTLR_ACCESS_FLAG BIT(29)
#define CONTEXTIDR "0, %0, c13, c0, 1"
#define TLBIMVA "0, %0, c8, c7, 1"
#define TLBIASID "0, %0, c8, c7, 2"
#define PAR "0, %0, c7, c4, 0"
#define NOT_GLOBAL BIT(17)

enum kind { INVALID, RESERVED, SECTION, SUPERSECTION, INVALID_PAGE, SMALL_PAGE, LARGE_PAGE, KINDS };
enum domain_access { NO_ACCESS, CLIENT, MANAGER = 3 };

SNIPPET(load, "ldr r1, [r0]");
SNIPPET(store, "str r1, [r0]");
SNIPPET(load_as_user, "ldrt r1, [r0]");
SNIPPET(store_as_user, "strbt r1, [r0]");

static uint32_t upper_table[4096] ALIGNED(16384);
static uint32_t page_table[256] ALIGNED(1024);

static uint32_t below(uint32_t limit)
{
	return (next_random() >> 8) % limit;
}

static void publish_tables(void)
{
	dcache_flush_all();
	tlb_invalidate();
}

/* Maps `address` in `table`, and returns where it lands. The other pages of a page table stay invalid. */
static uint32_t map(uint32_t *table, uint32_t address, enum kind kind, uint32_t domain, uint32_t ap, uint32_t xn)
{
	uint32_t *first = &table[address >> 20], *second = &page_table[address >> 12 & 255];
	uint32_t section = (ap >> 2) << 15 | (ap & 3) << 10 | xn << 4 | 0xE;
	uint32_t page = (ap >> 2) << 9 | (ap & 3) << 4 | 0xC;
	memset(page_table, 0, sizeof page_table);
	memset(&table[VIRTUAL >> 20], 0, 16 * sizeof *table);
	if (kind >= INVALID_PAGE)
		*first = (uint32_t)page_table | domain << 5 | 1;
	switch (kind) {
	case RESERVED:
		*first = PHYSICAL | section | 3;
		break;
	case SECTION:
		*first = PHYSICAL | section | domain << 5;
		return PHYSICAL | (address & 0xFFFFF);
	case SUPERSECTION:
		for (int i = 0; i < 16; i++)
			table[(VIRTUAL >> 20) + i] = PHYSICAL | section | BIT(18);
		return PHYSICAL | (address & 0xFFFFFF);
	case SMALL_PAGE:
		*second = (PHYSICAL + 0x7000) | page | 2 | xn;
		return (PHYSICAL + 0x7000) | (address & 0xFFF);
	case LARGE_PAGE:
		for (int i = 0; i < 16; i++)
			page_table[(address >> 12 & 0xF0) + i] = (PHYSICAL + 0x30000) | page | xn << 15 | 1;
		return (PHYSICAL + 0x30000) | (address & 0xFFFF);
	default:
		break;
	}
	return PHYSICAL;
}

/* Only the address or the fault status: the PAR's attribute bits and its supersection form are optional. */
#define PRINT_TRANSLATION(operation, address) \
	do { \
		CP15_WRITE("0, %0, c7, c8, " #operation, address); \
		isb(); \
		uint32_t par = CP15_READ(PAR); \
		printf(" %x", (unsigned)(par & 1 ? par & 0x7F : (par | (par & 2 ? (address) & 0xFFFFFF : 0)) & 0xFFFFF000)); \
	} while (0)

static void try_mapping(void)
{
	static const uint8_t permissions[] = {0, 1, 2, 3, 3, 5, 6, 7};
	static const uint8_t domain_accesses[] = {NO_ACCESS, CLIENT, CLIENT, CLIENT, CLIENT, MANAGER};
	enum kind kind = below(3) ? (enum kind[]){SECTION, SUPERSECTION, SMALL_PAGE, LARGE_PAGE}[below(4)] : below(KINDS);
	uint32_t address = VIRTUAL + below(4096) * 4096 + 4088, ap = permissions[below(8)], xn = below(2);
	uint32_t domain = 1 + below(15), split = below(2) * (1 + below(7));
	/* Avoided: faults that QEMU takes out of the architecture's order, which is entry, access flag, domain, XN. */
	bool access_flag = below(5) == 0;
	uint32_t access = access_flag || kind == INVALID_PAGE ? CLIENT : domain_accesses[below(6)];
	if (access_flag && !(ap & 1))
		xn = 0;

	uint32_t physical = map(split ? upper_table : translation_table, address, kind, domain, ap, xn);
	REG(physical) = 0xE12FFF1E; /* bx lr */
	REG(physical + 4) = address;
	CP15_WRITE(TTBCR, split);
	CP15_WRITE(DACR, CLIENT | access << 2 * domain);
	CP15_WRITE(SCTLR, (CP15_READ(SCTLR) & ~SCTLR_ACCESS_FLAG) | (access_flag ? SCTLR_ACCESS_FLAG : 0));
	publish_tables();
	icache_invalidate();

	printf("kind %d ap %u xn %u access %u flag %d split %u:", kind, (unsigned)ap, (unsigned)xn, (unsigned)access, access_flag, (unsigned)split);
	PRINT_TRANSLATION(0, address);
	PRINT_TRANSLATION(1, address);
	PRINT_TRANSLATION(2, address);
	PRINT_TRANSLATION(3, address);
	putchar('\n');
	/* Privileged first, so that a permission wrongly kept in a TLB shows. */
	for (int user = 0; user < 2; user++) {
		uint32_t cpsr = user ? USER : SYSTEM;
		trial("load", (uintptr_t)(user ? load_thumb : load_arm), cpsr, address + 4, 0);
		trial("store", (uintptr_t)store_arm, cpsr, address + 4, cpsr);
		trial("execute", address, cpsr, 0, 0);
	}
	trial("ldrt", (uintptr_t)load_as_user_arm, SYSTEM, address + 4, 0);
	trial("strbt", (uintptr_t)store_as_user_thumb, SYSTEM, address + 5, 0x77);
	if (kind == SMALL_PAGE)
		trial("load across pages", (uintptr_t)load_arm, SYSTEM, address + 6, 0);
	printf("memory %x\n", (unsigned)REG(physical + 4));
}

/* Maps one address to two functions in turn, making the change visible in each of the ways there are. */
static void try_remapping(void)
{
	for (uint32_t i = 0; i < 2; i++) {
		REG(PHYSICAL + (i << 20)) = 0xE2800001 + i; /* add r0, r0, #1 or #2 */
		REG(PHYSICAL + (i << 20) + 4) = 0xE12FFF1E;
	}
	for (uint32_t turn = 0, asid = 0; turn < 8; turn++) {
		translation_table[VIRTUAL >> 20] = (PHYSICAL + (turn % 2 << 20)) | SECTION_CACHED | NOT_GLOBAL;
		dcache_flush_all();
		if (turn < 2)
			tlb_invalidate();
		else if (turn < 4)
			CP15_WRITE(TLBIMVA, VIRTUAL | asid);
		else if (turn < 6)
			CP15_WRITE(CONTEXTIDR, ++asid);
		else
			CP15_WRITE(TLBIASID, asid);
		icache_invalidate();
		unsigned total = 0;
		for (int i = 0; i < 20000; i++)
			total = ((unsigned (*)(unsigned))VIRTUAL)(total) + (REG(VIRTUAL + 0x80000) = i, REG(VIRTUAL) & 3);
		printf("turn %u gives %u\n", (unsigned)turn, total);
	}
}

int main(void)
{
	memcpy(upper_table, translation_table, sizeof upper_table);
	CP15_WRITE(TTBR1, upper_table);
	try_remapping();
	for (int i = 0; i < MAPPINGS; i++)
		try_mapping();
	return 0;
}

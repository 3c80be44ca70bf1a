/* Exception entry and return, banked registers, privilege, and code that changes. */
#include "trial.h"

#define CPACR "0, %0, c1, c0, 2"
#define SCTLR_ALIGNMENT BIT(1)
#define UNMAPPED 0xC0000000

SNIPPET(undefined, "udf #1");
SNIPPET(wide_undefined, ".inst 0xF7F0A000");
SNIPPET(breakpoint, "bkpt #1");
SNIPPET(call, "svc #7");
SNIPPET(call_in_it, "cmp r0, r0\nitte eq\nsvceq #1\nmoveq r0, #1\nmovne r0, #2");
SNIPPET(undefined_in_it, "cmp r0, r0\nitte eq\nmoveq r0, #1\nmrceq p7, 0, r0, c0, c0\nmovne r0, #2");
SNIPPET(abort_in_it, "cmp r0, r0\nitte eq\nmoveq r1, #1\nldreq r0, [r0]\nmovne r0, #2");
SNIPPET(divide, ".arch_extension idiv\nsdiv r0, r0, r1");
SNIPPET(fused, ".fpu vfpv4\nvfma.f32 s0, s1, s2\n.fpu vfpv3");
SNIPPET(hypervisor, ".arch_extension virt\nhvc #0");
SNIPPET(read_sctlr, "mrc p15, 0, r0, c1, c0, 0\nand r0, r0, #7");
SNIPPET(thread_id, "mcr p15, 0, r1, c13, c0, 2\nmrc p15, 0, r0, c13, c0, 2");
SNIPPET(write_read_only_thread_id, "mcr p15, 0, r1, c13, c0, 3");
SNIPPET(read_read_only_thread_id, "mrc p15, 0, r0, c13, c0, 3");
SNIPPET(barriers, "mcr p15, 0, r0, c7, c10, 4\nmcr p15, 0, r0, c7, c10, 5\nmcr p15, 0, r0, c7, c5, 4");
SNIPPET(invalidate_tlb, "mcr p15, 0, r0, c8, c7, 0");
SNIPPET(change_mode, "cpsie af, #0x12\nmrs r0, cpsr");
SNIPPET(write_cpsr, "movw r0, #0x0D7\nmovt r0, #0xA805\nmsr cpsr_fsxc, r0\nmrs r1, cpsr\nsvc #0");
SNIPPET(read_fpexc, "vmrs r0, fpexc");
SNIPPET(read_fpscr, "vmsr fpscr, r1\nvmrs r0, fpscr");
SNIPPET(vfp_move, "vmov d20, r0, r1\nvmov r1, r0, d20");
SNIPPET(neon_add, ".fpu neon\nvadd.i8 q0, q1, q2\n.fpu vfpv3");
SNIPPET(load_word, "ldr r1, [r0, #4]!");
SNIPPET(store_half, "strh r1, [r0], #2");
SNIPPET(load_multiple, "ldm r0!, {r2, r3}");
SNIPPET(store_double, "strd r4, r5, [r0, #8]!");
SNIPPET(load_exclusive, "ldrex r1, [r0]\nclrex");
SNIPPET(vfp_store, "vstr d0, [r0]");
SNIPPET(jump, "bx r0");
SNIPPET(banks, "mov r8, #1\nmov r12, #2\ncps #0x11\nmov r8, #4\nmov r12, #8\nmov lr, #16\ncps #0x17\nmov lr, #32\n"
               "add r0, r8, r12\ncps #0x11\nadd r1, r8, r12\nadd r1, lr\ncps #0x17\nadd r0, lr\ncps #0x1F");
SNIPPET(saved_status, "cps #0x1B\nmovw r0, #0xFC30\nmovt r0, #0xFE0F\nmsr spsr_fsxc, r0\ncps #0x17\nmov r1, #0x13\n"
                      "msr spsr_fsxc, r1\ncps #0x1B\nmsr spsr_c, r1\nmrs r0, spsr\ncps #0x17\nmrs r1, spsr\ncps #0x1F");
SNIPPET(store_and_return, "mov r2, lr\ncps #0x12\nmov r3, #0xD0\norr r3, r3, #0x60000000\nmsr spsr_fsxc, r3\nmov lr, r2\n"
                          "srsdb sp!, #0x1B\ncps #0x1B\nldr r0, [sp, #4]\nrfeia sp!");
SNIPPET(subtract_and_return, "mov r2, lr\ncps #0x12\nmov r3, #0xD0\nmsr spsr_fsxc, r3\nadd lr, r2, #8\nsubs pc, lr, #8");
SNIPPET(unmask, "cpsie i\n1: b 1b");

static uint32_t data[8] = {0x11223344, 0x55667788, 0x99AABBCC, 0xDDEEFF00};

#define TRY(name, r0) try_everywhere(#name, name##_arm, name##_thumb, (uint32_t)(r0), true)
#define TRY_PRIVILEGED(name) try_everywhere(#name, name##_arm, name##_thumb, 0, false)

static void try_everywhere(const char *name, void (*arm)(void), void (*thumb)(void), uint32_t r0, bool user_too)
{
	for (int i = 0; i < (user_too ? 4 : 2); i++)
		trial(name, (uintptr_t)(i & 1 ? thumb : arm), i & 2 ? USER : SYSTEM, r0, 0x5000009F);
}

static void try_accesses(const void *address)
{
	TRY(load_word, address);
	TRY(store_half, address);
	TRY(load_multiple, address);
	TRY(store_double, address);
	TRY(load_exclusive, address);
	TRY(vfp_store, address);
}

static void try_floating_point(uint32_t cpacr, uint32_t fpexc)
{
	__asm__ volatile("vmsr fpexc, %0" ::"r"(fpexc));
	CP15_WRITE(CPACR, cpacr);
	isb();
	TRY(read_fpexc, 0);
	TRY(read_fpscr, 0);
	TRY(vfp_move, 0);
	TRY(neon_add, 0);
	CP15_WRITE(CPACR, 0x00F00000);
	isb();
}

/* Runs a function often enough to be translated, then rewrites it. */
static void rewrite_code(void)
{
	static uint32_t code[2] ALIGNED(CACHE_LINE);
	for (uint32_t addend = 1; addend < 6; addend++) {
		code[0] = 0xE2800000 | addend; /* add r0, r0, #addend */
		code[1] = 0xE12FFF1E;          /* bx lr */
		dcache_clean(code, sizeof code);
		icache_invalidate();
		unsigned total = 0;
		for (int i = 0; i < 50000; i++)
			total = ((unsigned (*)(unsigned))code)(total);
		printf("rewritten code gives %u\n", total);
	}
}

int main(void)
{
	TRY(undefined, 0);
	trial("wide_undefined", (uintptr_t)wide_undefined_thumb, USER, 0, 0);
	TRY(breakpoint, 0);
	TRY(call, 0);
	TRY(call_in_it, 0);
	TRY(undefined_in_it, 0);
	TRY(abort_in_it, UNMAPPED);
	TRY(divide, 7);
	TRY(fused, 0);
	TRY(hypervisor, 0);
	TRY(read_sctlr, 0);
	TRY(thread_id, 0);
	TRY(write_read_only_thread_id, 0);
	TRY(read_read_only_thread_id, 0);
	TRY(barriers, 0);
	TRY(invalidate_tlb, 0);
	trial("change_mode", (uintptr_t)change_mode_arm, USER, 0, 0);
	trial("change_mode", (uintptr_t)change_mode_thumb, USER, 0, 0);
	TRY(write_cpsr, 0);
	TRY(jump, UNMAPPED);
	TRY(jump, UNMAPPED + 3);
	TRY(jump, 0xE0000000);
	TRY_PRIVILEGED(banks);
	TRY_PRIVILEGED(saved_status);
	TRY_PRIVILEGED(store_and_return);
	TRY_PRIVILEGED(subtract_and_return);

	try_accesses((void *)UNMAPPED);
	try_accesses((char *)data + 1);
	CP15_WRITE(SCTLR, CP15_READ(SCTLR) | SCTLR_ALIGNMENT);
	isb();
	try_accesses((char *)data + 1);
	try_accesses((char *)data + 2);
	CP15_WRITE(SCTLR, CP15_READ(SCTLR) & ~SCTLR_ALIGNMENT);

	try_floating_point(0x00F00000, 0);
	try_floating_point(0x00000000, BIT(30));
	try_floating_point(0x00500000, BIT(30));
	try_floating_point(0x00F00000, BIT(30));

	irq_attach(1, NULL, NULL);
	irq_raise_software(1);
	TRY_PRIVILEGED(unmask);

	rewrite_code();
	return 0;
}

/*
 * Runs a list of cases. Each starts from a given machine state and ends at its first exception, normally the
 * SVC that closes it; the state at that moment is appended to the results. state.ts has the layout.
 * The generated file defines runs (pairs of entry point and state) and runs_end.
 */
	.syntax	unified
	.arm
	.fpu	neon-fp16

	.equ	PC, 15 * 4
	.equ	CPSR, 16 * 4
	.equ	FPSCR, 20 * 4
	.equ	D0, 22 * 4
	.equ	STATE_BYTES, 150 * 4
	.equ	SCRATCH, 0x20000F80
	.equ	LEVEL1, 0x03F00000
	.equ	LEVEL2, 0x03F04000
	.equ	NEXT_RUN, 0x03F05000
	.equ	NEXT_RESULT, NEXT_RUN + 4
	.equ	REPORT_WANTED, NEXT_RUN + 16
	.equ	RESULTS, 0x04000000

	.macro	copy_scratch to, from
	.rept	8
	ldm	\from!, {r4-r11}
	stm	\to!, {r4-r11}
	.endr
	.endm

	.section .vectors, "ax"
	.global	_vectors
_vectors:
	b	reset
	.irp	vector, 1, 2, 3, 4
	b	exception\vector
	.endr

	.text
reset:
	ldr	r0, =_vectors
	mcr	p15, 0, r0, c12, c0, 0
	mov	r0, #0x00F00000
	mcr	p15, 0, r0, c1, c0, 2
	isb
	mov	r0, #0x40000000
	vmsr	fpexc, r0

	@ The first 512 MiB are identity mapped, then come the two scratch pages. The rest faults.
	ldr	r0, =LEVEL1
	ldr	r1, =0xC0E
1:	str	r1, [r0], #4
	add	r1, r1, #0x100000
	cmp	r1, #0x20000000
	blo	1b
	ldr	r1, =LEVEL2 + 1
	str	r1, [r0]
	ldr	r0, =LEVEL2
	ldr	r1, =0x03F1503E
	ldr	r2, =0x03F1103E
	stm	r0, {r1, r2}
	ldr	r0, =LEVEL1
	mcr	p15, 0, r0, c2, c0, 0
	mov	r0, #1
	mcr	p15, 0, r0, c3, c0, 0
	mrc	p15, 0, r0, c1, c0, 0
	ldr	r1, =0x1405			@ MMU, caches and SWP
	orr	r0, r0, r1
	mcr	p15, 0, r0, c1, c0, 0
	isb

	ldr	r0, =runs
	ldr	r1, =RESULTS
next:
	ldr	r2, =runs_end
	cmp	r0, r2
	beq	report
	ldm	r0!, {r3, lr}
	ldr	r2, =NEXT_RUN
	stm	r2, {r0, r1}
	add	r0, lr, #D0
	vldm	r0!, {d0-d15}
	vldm	r0!, {d16-d31}
	ldr	r2, =SCRATCH
	copy_scratch r2, r0
	ldr	r0, [lr, #FPSCR]
	vmsr	fpscr, r0
	ldr	r0, [lr, #CPSR]
	tst	r3, #1
	orrne	r0, r0, #0x20
	msr	spsr_fsxc, r0
	mov	r0, #0
	mcr	p15, 0, r0, c5, c0, 0
	mcr	p15, 0, r0, c6, c0, 0
	clrex
	mov	sp, lr
	bic	lr, r3, #1
	ldm	sp, {r0-r14}^
	nop
	movs	pc, lr

	.irp	vector, 1, 2, 3, 4
exception\vector:
	ldr	sp, =NEXT_RESULT
	ldr	sp, [sp]
	stm	sp, {r0-r14}^
	mov	r2, #\vector
	b	record
	.endr

record:
	mov	r0, lr
	mrs	r1, spsr
	mrc	p15, 0, r3, c5, c0, 0
	movw	r4, #0xC0F			@ The domain field is UNKNOWN after most faults.
	and	r3, r3, r4
	mrc	p15, 0, r4, c6, c0, 0
	vmrs	r5, fpscr
	add	r12, sp, #PC
	stm	r12, {r0-r5}
	add	r1, sp, #D0
	vstm	r1!, {d0-d15}
	vstm	r1!, {d16-d31}
	ldr	r2, =SCRATCH
	copy_scratch r1, r2
	ldr	r0, =NEXT_RUN
	ldr	r0, [r0]
	cps	#0x13
	b	next

	@ Through semihosting: write the results to a file if the loader asked for it, and exit.
report:
	ldr	r0, =REPORT_WANTED
	ldr	r0, [r0]
	cmp	r0, #0
	beq	finished
	ldr	r5, =RESULTS
	sub	r6, r1, r5
	mov	r0, #0x01
	adr	r1, open_arguments
	svc	0x123456
	ldr	r1, =NEXT_RUN
	stm	r1, {r0, r5, r6}
	mov	r0, #0x05
	svc	0x123456
finished:
	mov	r0, #0x18
	ldr	r1, =0x20026
	svc	0x123456

open_arguments:
	.word	file_name, 5, 11
file_name:
	.asciz	"results.bin"
	.balign	4
	.ltorg

/* Vectors and reset: mode stacks, VFP and .bss, then runtime_start in system mode. */
	.syntax unified
	.arm

	.section .vectors, "ax"
	.global _vectors
	.type _vectors, %function
_vectors:
	b	_reset
	b	undefined_handler
	b	svc_handler
	b	prefetch_abort_handler
	b	data_abort_handler
	b	.
	b	irq_entry
	b	fiq_handler
	.size _vectors, . - _vectors

	.text
	.type _reset, %function
_reset:
	mrc	p15, 0, r0, c0, c0, 5		@ MPIDR
	tst	r0, #3
	bne	park

	cpsid	if, #0x11
	ldr	sp, =__fiq_stack
	cps	#0x12
	ldr	sp, =__irq_stack
	cps	#0x13
	ldr	sp, =__svc_stack
	cps	#0x17
	ldr	sp, =__abort_stack
	cps	#0x1B
	ldr	sp, =__undefined_stack
	cps	#0x1F
	ldr	sp, =__stack

	ldr	r0, =_vectors
	mcr	p15, 0, r0, c12, c0, 0		@ VBAR
	mrc	p15, 0, r0, c1, c0, 0		@ SCTLR: MMU, alignment checks, D-cache and high vectors off
	bic	r0, r0, #0x0007
	bic	r0, r0, #0x2000
	mcr	p15, 0, r0, c1, c0, 0

	mov	r0, #0x00F00000			@ CPACR: full access to CP10 and CP11
	mcr	p15, 0, r0, c1, c0, 2
	isb
	mov	r0, #0x40000000
	vmsr	fpexc, r0

	ldr	r0, =__bss_start
	ldr	r1, =__bss_end
	mov	r2, #0
	mov	r3, #0
1:	cmp	r0, r1
	stmlo	r0!, {r2, r3}
	blo	1b

	bl	runtime_start
park:
	wfe
	b	park
	.size _reset, . - _reset
	.ltorg

/* Saves what a C function may clobber, VFP registers included. Handlers do not nest. */
	.type irq_entry, %function
irq_entry:
	sub	lr, lr, #4
	push	{r0-r4, r12, lr}
	vmrs	r4, fpscr
	vpush	{d0-d7}
	vpush	{d16-d31}
	sub	sp, sp, #4
	ldr	r0, =irq_dispatcher
	ldr	r0, [r0]
	cmp	r0, #0
	blxne	r0
	add	sp, sp, #4
	vpop	{d16-d31}
	vpop	{d0-d7}
	vmsr	fpscr, r4
	ldm	sp!, {r0-r4, r12, pc}^
	.size irq_entry, . - irq_entry
	.ltorg

/* A program overrides one of these by defining a function of the same name. */
	.macro	default_handler name
	.weak	\name
	.type	\name, %function
\name:	b	.
	.size	\name, 4
	.endm

	default_handler undefined_handler
	default_handler svc_handler
	default_handler prefetch_abort_handler
	default_handler data_abort_handler
	default_handler fiq_handler

	.bss
	.balign	4
	.global	irq_dispatcher
	.type	irq_dispatcher, %object
irq_dispatcher:
	.space	4
	.size	irq_dispatcher, 4

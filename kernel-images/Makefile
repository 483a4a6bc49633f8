# The bundled labs.
#
#   make              rebuilds the committed files in images/
#   make check        fails if those are stale
#   make lab3         builds only BUILD/thinpad/lab3.elf
#   make qemu-check   builds labs 1 to 7 for mipssim, and runs them on QEMU
#   make format, make format-check, make clean

CROSS ?= mipsel-linux-gnu-
BUILD ?= build
QEMU ?= qemu-system-mipsel

LABS := 1 2 3 4 5 6 7 8
QEMU_LABS := 1 2 3 4 5 6 7
PROGRAMS := sh $(basename $(notdir $(sort $(wildcard user/programs/*.c))))

# The user programs that are linked into a lab's kernel.
LINKED_5 := forktest exectest faulttest
LINKED_6 := spintest
LINKED_8 := sh

# Debug information names files from this folder, wherever it lies. gcc gives the assembler only
# the second of the two maps.
export PWD := $(CURDIR)
COMPILE = $(CROSS)gcc @cflags -Werror -I. -Iuser/lib -MMD -MP \
	'-ffile-prefix-map=$(CURDIR)=.' '-fdebug-prefix-map=$(CURDIR)=.' -c -o $@ $<
LINK = $(CROSS)ld -n -T $(filter %.ld,$^) -o $@ $(filter %.o %.a,$^)

OBJ := $(BUILD)/objects
objects = $(patsubst %,$(OBJ)/%.o,$(basename $(sort $(wildcard $1))))
COMMON := $(call objects,common/*.c)
C_FILES := $(wildcard */*.[ch] user/*/*.[ch])

.PHONY: images check qemu-check format format-check clean $(LABS:%=lab%) $(QEMU_LABS:%=qemu-lab%)
.SECONDARY:
.DELETE_ON_ERROR:
MAKEFLAGS += --no-builtin-rules

TOP_FILES := $(BUILD)/rom.bin $(LABS:%=$(BUILD)/thinpad/lab%.elf)
DISK_FILES := $(PROGRAMS:%=$(BUILD)/user/%) $(wildcard user/files/*)
gather = rm -rf $1 && mkdir -p $1/disk && \
	install -m 644 $(TOP_FILES) $1 && install -m 644 $(DISK_FILES) $1/disk && \
	LC_ALL=C ls $1/disk >$1/disk.list

images: $(TOP_FILES) $(DISK_FILES)
	@$(call gather,images)

check: $(TOP_FILES) $(DISK_FILES)
	@$(call gather,$(BUILD)/fresh)
	@diff -rq $(BUILD)/fresh images || { echo "stale: run 'make -C kernel-images'" >&2; exit 1; }

$(LABS:%=lab%): lab%: $(BUILD)/thinpad/lab%.elf

qemu-check: $(QEMU_LABS:%=qemu-lab%)

$(QEMU_LABS:%=qemu-lab%): qemu-lab%: $(BUILD)/mipssim/lab%.elf
	@timeout 60 $(QEMU) -M mipssim -display none -monitor none -serial stdio -semihosting \
		-kernel $< </dev/null >$<.log && grep -x 'lab$*: pass' $<.log || \
		{ cat $<.log; echo "lab$* failed on QEMU" >&2; exit 1; }

format:
	clang-format -i $(C_FILES)

format-check:
	clang-format --dry-run --Werror $(C_FILES)

clean:
	rm -rf $(addprefix $(BUILD)/,objects thinpad mipssim user stripped fresh rom.elf rom.bin)

# A lab is its own folder and those before it, without their main* files.
define lab
PARTS := $$(PARTS) $$(filter-out $(OBJ)/lab$1/main% %/linked_program.o,$$(call objects,lab$1/*.[cS]))
$(BUILD)/thinpad/lab$1.elf $(BUILD)/mipssim/lab$1.elf: $(BUILD)/%/lab$1.elf: kernel.ld $$(PARTS) \
		$$(call objects,lab$1/main*.c) $(COMMON) $(OBJ)/board/%.o $(LINKED_$1:%=$(OBJ)/linked/%.o)
	@mkdir -p $$(@D)
	$$(LINK)
endef
PARTS :=
$(foreach number,$(LABS),$(eval $(call lab,$(number))))

$(BUILD)/rom.elf: rom/rom.ld $(OBJ)/rom/loader.o
	$(LINK)

$(BUILD)/rom.bin: $(BUILD)/rom.elf
	$(CROSS)objcopy -O binary -j .text $< $@

$(OBJ)/libuser.a: $(call objects,user/lib/*.[cS]) $(COMMON)
	rm -f $@ && $(CROSS)ar rcsD $@ $^

$(BUILD)/user/sh: user/user.ld $(call objects,user/shell/*.c) $(OBJ)/libuser.a
	@mkdir -p $(@D)
	$(LINK)

$(BUILD)/user/%: user/user.ld $(OBJ)/user/programs/%.o $(OBJ)/libuser.a
	@mkdir -p $(@D)
	$(LINK)

$(BUILD)/stripped/%: $(BUILD)/user/%
	@mkdir -p $(@D)
	$(CROSS)strip -o $@ $<

$(OBJ)/linked/%.o: lab5/linked_program.S $(BUILD)/stripped/%
	@mkdir -p $(@D)
	$(COMPILE) -g0 -DNAME='"$*"' -Wa,-I$(BUILD)/stripped

$(OBJ)/%.o: %.c cflags Makefile
	@mkdir -p $(@D)
	$(COMPILE)

$(OBJ)/%.o: %.S cflags Makefile
	@mkdir -p $(@D)
	$(COMPILE)

-include $(wildcard $(OBJ)/*/*.d $(OBJ)/user/*/*.d)

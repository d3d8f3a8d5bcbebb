# Compiles the kernels into $(GENERATED)/kernels.c. The Makefile includes this.

KERNEL_SOURCES := $(sort $(wildcard kernels/*/*.comp))
STRATEGY_SOURCES := $(sort $(wildcard $(patsubst %,kernels/strategies/%/*.glsl,down up blur)))
CORE_DOWNSAMPLES := min max checkerboard most_representative

strategy_names = $(subst /,_,$(patsubst kernels/strategies/%.glsl,%,$(1)))
at_each_scale = $(foreach scale,2 4 8,$(1:%=%_x$(scale)))
assembled = $(1:%=$(GENERATED)/assembled/%.comp)
tiled = $(call assembled,$(call at_each_scale,$(1:%=up_%_tiled)))

# A source with a directive of the preprocessor has a kernel for each scale. Any other has one.
SCALED_SOURCES := $(shell grep -l '^.if ' $(STRATEGY_SOURCES))
STRATEGIES := $(call strategy_names,$(filter-out $(SCALED_SOURCES),$(STRATEGY_SOURCES))) \
	$(call at_each_scale,$(call strategy_names,$(SCALED_SOURCES)))

# The upsamples that keep to what kernels/prelude/tiled.glsl allows. They are built for each scale,
# since lavapipe would otherwise fold their constants again in every run.
TILED_WITH_FOUR_TAPS := linear nearest_depth hybrid hybrid_depth bilateral depth_switch masked_linear
TILED_OTHERS := nearest joint_bilateral facet

# glslc takes longer to start than to compile a kernel, so each batch is compiled in one call.
BATCHES := plain folded four_taps unrolled
BATCH_plain := $(KERNEL_SOURCES) $(call assembled,$(STRATEGIES)) $(call tiled,$(TILED_OTHERS))
BATCH_folded := $(filter-out %/pick_core.comp,$(KERNEL_SOURCES)) $(call assembled,$(STRATEGIES))
DEFINES_folded := -DFOLDED -Dhr_FOLDED
BATCH_four_taps := $(call tiled,$(TILED_WITH_FOUR_TAPS))
DEFINES_four_taps := -Dhr_FOUR_TAPS
# Its loop stays rolled for a GPU's sake, but lavapipe runs it half as fast again unrolled.
BATCH_unrolled := $(call assembled,up_surface)
DEFINES_unrolled := -Ddont_unroll=unroll

# Where a batch's kernels go, by their sources' names.
SPIRV_plain := $(GENERATED)/spirv/%.spv
SPIRV_four_taps := $(SPIRV_plain)
SPIRV_folded := $(GENERATED)/spirv/folded/%.spv
SPIRV_unrolled := $(GENERATED)/spirv/%_unrolled.spv
spirv_of = $(patsubst %.comp,$(SPIRV_$(1)),$(notdir $(BATCH_$(1))))

# Not `glslc -O`: it unrolls loops, and drops `precise` from all but their first iteration. The
# drivers unroll them instead.
SPIRV_PASSES := --merge-return --inline-entry-points-exhaustive --eliminate-dead-functions \
	--private-to-local --eliminate-local-single-block --eliminate-local-single-store \
	--eliminate-dead-code-aggressive --scalar-replacement=0 --convert-local-access-chains \
	--eliminate-local-single-block --eliminate-local-single-store --eliminate-local-multi-store \
	--eliminate-dead-code-aggressive --simplify-instructions --redundancy-elimination \
	--merge-blocks --strip-debug

KERNEL_INCLUDES := $(wildcard kernels/include/* kernels/prelude/*) $(GENERATED)/core_downsamples.glsl \
	$(patsubst %,kernels/strategies/library/%.glsl,keys layers) kernels/kernels.mk
# The sources that have changed, or the whole batch if anything else has.
changed_sources = $(filter %.comp,$(if $(filter-out %.comp,$?),$^,$?))

# A source can join a batch with an old date, so a change in the list of its members counts too.
define batch_rules
$(GENERATED)/compiled/$(1)/members: always
	@mkdir -p $$(@D)
	@echo '$(notdir $(BATCH_$(1)))' | cmp -s - $$@ || echo '$(notdir $(BATCH_$(1)))' > $$@

$(GENERATED)/compiled/$(1)/done: $(BATCH_$(1)) $(KERNEL_INCLUDES) $(GENERATED)/compiled/$(1)/members \
		| check-packages
	cd $$(@D) && $(GLSLC) -c --target-env=vulkan1.1 -Werror $(DEFINES_$(1)) -I../.. \
		-I"$(CURDIR)/kernels/include" $$(foreach source,$$(changed_sources),"$$(abspath $$(source))")
	@touch $$@

$(GENERATED)/compiled/$(1)/%.comp.spv: $(GENERATED)/compiled/$(1)/done ;

$(call spirv_of,$(1)): $(SPIRV_$(1)): $(GENERATED)/compiled/$(1)/%.comp.spv
	@mkdir -p $$(@D)
	$(SPIRV_OPT) --target-env=vulkan1.1 $(SPIRV_PASSES) $$< -o $$@
endef
.PHONY: always
$(foreach batch,$(BATCHES),$(eval $(call batch_rules,$(batch))))

# For kernels/levels/pick_core.comp.
$(GENERATED)/core_downsamples.glsl: $(CORE_DOWNSAMPLES:%=kernels/strategies/down/%.glsl)
	@mkdir -p $(@D)
	for name in $(CORE_DOWNSAMPLES); do \
		sed "/^#include/d; s/^ivec2 pick(/ivec2 pick_$$name(/" kernels/strategies/down/$$name.glsl; \
	done > $@

SPIRV := $(foreach batch,$(filter-out folded,$(BATCHES)),$(call spirv_of,$(batch)))

$(GENERATED)/kernels.c: $(SPIRV) $(call spirv_of,folded) scripts/embed
	scripts/embed kernels $(SPIRV) > $@

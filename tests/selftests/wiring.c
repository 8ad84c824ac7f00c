// SPDX-License-Identifier: GPL-2.0-only
/* The wiring test, on panels whose data lines are sound, stuck or open. */

#include "../guest/panel.h"
#include "../support/harness.h"

#define LOW	"stuck low or open"
#define HIGH	"open or stuck high"

static const struct trouble {
	const char *fault;
	enum emu_bias bias;
	const char *verdict;	/* NULL for either */
} troubles[] = {
	{ "stuck_low", .verdict = LOW },
	{ "stuck_high", .verdict = HIGH },
	{ "open", EMU_PULLED_DOWN, LOW },
	{ "open", EMU_PULLED_UP, HIGH },
	{ "open", EMU_KEEPS_CHARGE },
};

static void mend(const char *name)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(troubles); i++)
		emu_set(name, troubles[i].fault, 0);
}

static void spoil(const char *name, unsigned int line, const struct trouble *trouble)
{
	emu_set(name, "bias", trouble->bias);
	emu_set(name, trouble->fault, BIT(line));
}

FIXTURE(polled) {
	unsigned int first_line;
};

FIXTURE_SETUP(polled)
{
	self->first_line = 8 - emu_data_lines("main");
	if (self->first_line == 8)
		SKIP(return, "parallel only");
}

FIXTURE_TEARDOWN(polled)
{
}

static const char *verdict_of(const struct panel *panel)
{
	attr_set(panel, "wiring_test", "1");
	return attr_get(panel, "wiring_test");
}

/* Every line has one trouble. With FAULTS at 100 or more, it has each in turn. */
static bool is_due(unsigned int line, unsigned int trouble)
{
	return atoi(getenv("FAULTS")) >= 100 ||
	       trouble == (line + atoi(getenv("SEED"))) % ARRAY_SIZE(troubles);
}

TEST_F(polled, a_sound_panel_passes_and_no_dot_changes)
{
	struct panel *panel = panel_start("polled");
	static struct emu_chip replay;
	const struct emu_log *log;

	panel_show_noise(panel);
	panel_change(panel, CHANGE_ROW);
	replay = *emu_chip("polled");
	emu_set("polled", "clear_log", 1);
	ASSERT_STREQ("ok", verdict_of(panel));
	panel_expect(panel);
	ASSERT_EQ(0, memcmp(replay.ram, emu_chip("polled")->ram, sizeof(replay.ram)));

	log = emu_log("polled");
	ASSERT_LT(0, log->count);
	for (unsigned int i = 0; i < log->count; i++) {
		emu_chip_write(&replay, log->writes[i].at, log->writes[i].write, false);
		wanted_compare_dots(&panel->wanted, &replay);
	}
}

static void expect_verdict(const char *verdict, unsigned int line, const struct trouble *trouble)
{
	if (strcmp(verdict, format("DB%u is %s", line, trouble->verdict ?: LOW)) &&
	    strcmp(verdict, format("DB%u is %s", line, trouble->verdict ?: HIGH)))
		fail("DB%u %s, bias %u: '%s'", line, trouble->fault, trouble->bias, verdict);
}

TEST_F(polled, a_line_that_goes_bad_is_named_and_the_picture_comes_back)
{
	struct panel *panel = panel_start("polled");

	/* With no reset line, a chip that counts all nibbles might stay out of step. */
	emu_set("polled", "quirks", emu_chip("polled")->quirks & ~EMU_COUNTS_ALL_NIBBLES);
	for (unsigned int line = self->first_line; line < 8; line++) {
		for (unsigned int i = 0; i < ARRAY_SIZE(troubles); i++) {
			if (!is_due(line, i))
				continue;

			spoil("polled", line, &troubles[i]);
			expect_verdict(verdict_of(panel), line, &troubles[i]);
			mend("polled");

			/* Only power undoes what a spoilt instruction may have done. */
			emu_set("polled", "power_cycle", random_u32());
			attr_try(panel, "reinit", "1");
			ASSERT_STREQ("ok", verdict_of(panel));
			emu_set("polled", "forgive", 1);
			panel_expect(panel);
		}
	}
}

TEST_F(polled, a_line_that_is_bad_from_the_start_is_named_by_the_probe)
{
	for (unsigned int line = self->first_line; line < 8; line++) {
		for (unsigned int i = 0; i < ARRAY_SIZE(troubles); i++) {
			const char *verdict = troubles[i].verdict ?: "";
			struct panel *panel;

			if (!is_due(line + 2, i))
				continue;

			panel = panel_cold("polled");
			spoil("polled", line, &troubles[i]);
			log_start();
			if (!panel_try_bind(panel) || log_count(", DB") ||
			    log_count(format("DB%u is %s", line, verdict)) != 1)
				fail("DB%u %s, bias %u: bound, or not named", line,
				     troubles[i].fault, troubles[i].bias);
			mend("polled");
		}
	}
}

TEST_F(polled, several_bad_lines_or_no_panel_at_all)
{
	struct panel *panel = panel_start("polled");

	emu_set("polled", "stuck_low", BIT(4) | BIT(7));
	emu_set("polled", "stuck_high", BIT(5));
	/* Such lines turn addresses into function sets, so sound ones of DB0-3 may be named too. */
	ASSERT_NE(NULL, strstr(verdict_of(panel), "DB4 is " LOW ", DB5 is " HIGH ", DB7 is " LOW));
	mend("polled");

	emu_set("polled", "absent", 1);
	ASSERT_NE(NULL, strstr(verdict_of(panel), "no answer"));
}

TEST_F(polled, both_controllers_are_tested)
{
	struct panel *panel = panel_cold("polled-dual");

	panel_bind(panel);
	ASSERT_STREQ("ok", verdict_of(panel));
	ASSERT_EQ(NULL, emu_objection("polled-dual"));

	emu_set("polled-dual", "second_absent", 1);
	ASSERT_NE(NULL, strstr(verdict_of(panel), "no answer"));
}

TEST_HARNESS_MAIN

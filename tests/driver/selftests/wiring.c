// SPDX-License-Identifier: GPL-2.0-only
/* The wiring test, on panels whose data lines are sound, stuck or open. */

#include "rig/guest/panel.h"
#include "rig/tap.h"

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

/* The lowest data line that is wired. A serial bus has none, and skips the test. */
static unsigned int need_data_lines(void)
{
	unsigned int count = emu_data_lines("main");

	if (!count)
		SKIP("parallel only");
	return 8 - count;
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

TEST(a_sound_panel_passes_and_no_dot_changes)
{
	struct panel *panel;
	static struct emu_chip replay;
	const struct emu_log *log;

	need_data_lines();
	panel = panel_start("polled");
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

TEST(a_line_that_goes_bad_is_named_and_the_picture_comes_back)
{
	unsigned int first_line = need_data_lines();
	struct panel *panel = panel_start("polled");

	/* With no reset line, a chip that counts all nibbles might stay out of step. */
	emu_set("polled", "quirks", emu_chip("polled")->quirks & ~EMU_COUNTS_ALL_NIBBLES);
	for (unsigned int line = first_line; line < 8; line++) {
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

TEST(a_line_that_is_bad_from_the_start_is_named_by_the_probe)
{
	unsigned int first_line = need_data_lines();

	for (unsigned int line = first_line; line < 8; line++) {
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

TEST(several_bad_lines_or_no_panel_at_all)
{
	struct panel *panel;

	need_data_lines();
	panel = panel_start("polled");
	emu_set("polled", "stuck_low", BIT(4) | BIT(7));
	emu_set("polled", "stuck_high", BIT(5));
	ASSERT_STREQ("DB4 is " LOW ", DB5 is " HIGH ", DB7 is " LOW, verdict_of(panel));
	mend("polled");

	emu_set("polled", "absent", 1);
	ASSERT_NE(NULL, strstr(verdict_of(panel), "no answer"));
}

static const char *names_of(u8 low, u8 high)
{
	const char *names = "";

	for (unsigned int line = 0; line < 8; line++)
		if ((low | high) & BIT(line))
			names = format("%s%sDB%u is %s", names, *names ? ", " : "", line,
				       low & BIT(line) ? LOW : HIGH);
	return names;
}

static void expect_lines_named(const struct panel *panel, u8 low, u8 high, u8 judged)
{
	const char *verdict;

	emu_set(panel->name, "stuck_low", low);
	emu_set(panel->name, "stuck_high", high);
	verdict = verdict_of(panel);
	if (strcmp(verdict, names_of(low & judged, high & judged)))
		fail("%#x stuck low and %#x stuck high: '%s'", low, high, verdict);
}

/* One of DB4-7 stays sound, so that the chip answers. */
TEST(of_any_mixture_db4_to_db7_are_named_first_and_then_the_rest)
{
	unsigned int first_line = need_data_lines();

	for (int round = 0; round < atoi(getenv("FAULTS")) / 2; round++) {
		struct panel *panel = panel_cold("polled");
		u8 bad = random_u32() & 0xff << first_line & ~BIT(4 + random_below(4));
		u8 low = bad & random_u32(), high = bad & ~low;

		panel_bind(panel);
		if (bad & 0xf0)
			expect_lines_named(panel, low, high, 0xf0);
		if (bad & 0x0f)
			expect_lines_named(panel, low & 0x0f, high & 0x0f, 0x0f);
		mend("polled");
		close(panel->fb);
	}
}

TEST(a_chip_that_noise_left_in_4_bit_mode_gets_only_its_bad_line_named)
{
	if (need_data_lines())
		SKIP("needs 8 data lines");

	for (unsigned int state = 0; state < 4; state++) {
		struct panel *panel = panel_start("polled");

		emu_set("polled", "inject", state & 1 ? 0x26 : 0x20);
		emu_set("polled", "half_byte", state >> 1);
		expect_lines_named(panel, BIT(state), 0, 0xff);
		mend("polled");
	}
}

static void expect_no_verdict(const struct panel *panel)
{
	int error = attr_try(panel, "wiring_test", "1");

	if (error != -EIO || strcmp(attr_get(panel, "wiring_test"), "untested"))
		fail("the write gave %d, and the verdict is '%s'", error,
		     attr_get(panel, "wiring_test"));
}

TEST(a_failed_supply_gives_an_error_and_no_verdict)
{
	struct panel *panel;

	need_data_lines();
	panel = panel_start("weak-polled");
	ASSERT_STREQ("ok", verdict_of(panel));
	emu_set(panel->name, "supply_fails", 1);
	suspend_and_resume();
	expect_no_verdict(panel);

	emu_set(panel->name, "supply_fails", 0);
	ASSERT_STREQ("ok", verdict_of(panel));
	panel_expect(panel);
}

TEST(a_bus_error_gives_an_error_and_no_verdict)
{
	struct panel *panel;

	need_data_lines();
	panel = panel_start("wired-polled");
	ASSERT_STREQ("ok", verdict_of(panel));
	emu_set(panel->name, "fail_count", 1000000);
	/* The second time, the controller cannot even be started. */
	expect_no_verdict(panel);
	expect_no_verdict(panel);

	emu_set(panel->name, "fail_count", 0);
	ASSERT_STREQ("ok", verdict_of(panel));
}

static void job_test_wiring(void *panel)
{
	attr_set(panel, "wiring_test", "1");
}

TEST(the_last_verdict_does_not_outlive_the_turn_of_a_killed_writer)
{
	struct panel *panel;
	pid_t writer;

	need_data_lines();
	panel = panel_start("polled");
	ASSERT_STREQ("ok", verdict_of(panel));
	/* A frame of over a second */
	emu_set_pace("polled", 1000000, 1000000);
	wanted_noise(&panel->wanted);
	panel_write(panel);
	sleep_ms(50);

	writer = repeat_in_background(job_test_wiring, panel);
	sleep_ms(50);
	stop_process(writer);
	emu_set("polled", "fail_count", 1000000);
	sleep_ms(500);
	ASSERT_STREQ("untested", attr_get(panel, "wiring_test"));
}

TEST(the_probe_misses_neither_controller)
{
	const char *const faults[] = { "absent", "second_absent" };

	need_data_lines();
	for (unsigned int i = 0; i < ARRAY_SIZE(faults); i++) {
		struct panel *panel = panel_cold("polled-dual");

		emu_set(panel->name, faults[i], 1);
		log_start();
		ASSERT_NE(0, panel_try_bind(panel));
		ASSERT_EQ(1, log_count("absent or stuck"));
	}
}

TEST(both_controllers_are_tested)
{
	struct panel *panel;

	need_data_lines();
	panel = panel_cold("polled-dual");
	panel_bind(panel);
	ASSERT_STREQ("ok", verdict_of(panel));
	ASSERT_EQ(NULL, emu_objection("polled-dual"));

	emu_set("polled-dual", "second_absent", 1);
	ASSERT_NE(NULL, strstr(verdict_of(panel), "no answer"));
}

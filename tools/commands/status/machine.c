// SPDX-License-Identifier: GPL-2.0-only
/* How this machine is doing. */
#include <arpa/inet.h>
#include <fnmatch.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "base/path.h"
#include "commands/status/machine.h"

#define IPV4_LINK_LOCAL 0xa9fe

static int percent(double part, double whole)
{
	return whole > 0 && part >= 0 && part <= whole ? (int)(100 * part / whole + 0.5) : UNKNOWN;
}

static void sample_name(struct machine *machine)
{
	gethostname(machine->name, sizeof(machine->name));
	machine->name[strcspn(machine->name, ".")] = '\0';
}

/* The interface of the cheapest default route, or an empty string. */
static void default_interface(char best[IF_NAMESIZE])
{
	FILE *routes = fopen("/proc/net/route", "r");
	unsigned int metric, mask, least = UINT_MAX;
	char line[256], name[IF_NAMESIZE];

	*best = '\0';
	if (!routes)
		return;
	while (fgets(line, sizeof(line), routes)) {
		if (sscanf(line, "%15s %*x %*x %*x %*d %*d %u %x", name, &metric, &mask) != 3 ||
		    mask || metric >= least)
			continue;
		least = metric;
		memcpy(best, name, IF_NAMESIZE);
	}
	fclose(routes);
}

static const void *address_bytes(const struct sockaddr *address)
{
	if (address->sa_family == AF_INET)
		return &((const struct sockaddr_in *)address)->sin_addr;
	return &((const struct sockaddr_in6 *)address)->sin6_addr;
}

/* By the names that Docker, Podman, libvirt, LXC and their kin give their own networks */
static bool is_for_guests(const char *interface)
{
	static const char *const patterns[] = {
		"docker*", "br-????????????", "veth*", "podman*", "cni*", "virbr*", "lx[cd]br*",
		"incusbr*", "hassio", "balena*",
	};

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		if (!fnmatch(patterns[i], interface, 0))
			return true;
	return false;
}

/* How likely it is that others reach this machine by the address; 0 for not at all. */
static int merit(const struct ifaddrs *entry, const char *main_interface)
{
	const struct sockaddr *address = entry->ifa_addr;
	bool is_main = !strcmp(entry->ifa_name, main_interface);

	if (!address || !(entry->ifa_flags & IFF_RUNNING) || entry->ifa_flags & IFF_LOOPBACK)
		return 0;
	if (!is_main && is_for_guests(entry->ifa_name))
		return 0;
	if (address->sa_family == AF_INET6)
		return IN6_IS_ADDR_LINKLOCAL(address_bytes(address)) ? 0 : 2;
	if (address->sa_family != AF_INET)
		return 0;
	if (big_endian(address_bytes(address), 2) == IPV4_LINK_LOCAL)
		return 1;
	return is_main ? 4 : 3;
}

static void sample_address(struct machine *machine)
{
	char main_interface[IF_NAMESIZE];
	struct ifaddrs *list;
	int best = 0;

	snprintf(machine->address, sizeof(machine->address), "offline");
	if (getifaddrs(&list))
		return;
	default_interface(main_interface);
	for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
		if (merit(entry, main_interface) <= best)
			continue;
		best = merit(entry, main_interface);
		inet_ntop(entry->ifa_addr->sa_family, address_bytes(entry->ifa_addr),
			  machine->address, sizeof(machine->address));
	}
	freeifaddrs(list);
}

static void sample_cpu(struct machine *machine)
{
	enum { USER, NICE, SYSTEM, IDLE, IOWAIT, IRQ, SOFTIRQ, STEAL, FIELDS };
	unsigned long long busy = 0, all = 0;
	char line[256] = "", *rest = line + strlen("cpu");

	attribute_line("/proc", "stat", line, sizeof(line));
	for (int field = 0; field < FIELDS; field++) {
		unsigned long long ticks = strtoull(rest, &rest, 10);

		all += ticks;
		if (field != IDLE && field != IOWAIT)
			busy += ticks;
	}
	machine->cpu = percent(busy - machine->busy_ticks, all - machine->all_ticks);
	machine->busy_ticks = busy;
	machine->all_ticks = all;
}

/* Of the sensors that match @pattern, the first that is named after a CPU; else the first. */
static int read_sensor(const char *pattern, const char *name_file, const char *value_file)
{
	static const char *const cpu_names[] = { "cpu", "soc", "pkg", "core", "k10temp" };
	glob_t sensors = path_list("/sys/class", pattern);
	int degrees = UNKNOWN;
	bool is_cpu = false;

	for (size_t i = 0; i < sensors.gl_pathc && !is_cpu; i++) {
		char name[64], value[32];
		double reading;

		if (!attribute_line(sensors.gl_pathv[i], value_file, value, sizeof(value)))
			continue;
		attribute_line(sensors.gl_pathv[i], name_file, name, sizeof(name));
		for (size_t j = 0; j < ARRAY_SIZE(cpu_names); j++)
			is_cpu |= !!strcasestr(name, cpu_names[j]);
		reading = atof(value) / 1000;
		if (is_cpu || degrees == UNKNOWN)
			degrees = reading + (reading < 0 ? -0.5 : 0.5);
	}
	globfree(&sensors);
	return degrees;
}

static void sample_temperature(struct machine *machine)
{
	machine->temperature = read_sensor("thermal/thermal_zone*", "type", "temp");
	if (machine->temperature == UNKNOWN)
		machine->temperature = read_sensor("hwmon/hwmon*", "name", "temp1_input");
}

static double number_after(const char *text, const char *label)
{
	const char *found = strstr(text, label);

	return found ? atof(found + strlen(label)) : -1;
}

static void sample_memory(struct machine *machine)
{
	char text[512];
	double total;

	attribute_read("/proc", "meminfo", text, sizeof(text));
	total = number_after(text, "MemTotal:");
	machine->memory = percent(total - number_after(text, "MemAvailable:"), total);
}

/* As df counts: what is reserved for root is neither used nor free. */
static void sample_disk(struct machine *machine)
{
	struct statvfs root = {};
	double used;

	statvfs("/", &root);
	used = root.f_blocks - root.f_bfree;
	machine->disk = percent(used, used + root.f_bavail);
}

void machine_sample(struct machine *machine)
{
	sample_name(machine);
	sample_address(machine);
	sample_cpu(machine);
	sample_temperature(machine);
	sample_memory(machine);
	sample_disk(machine);
}

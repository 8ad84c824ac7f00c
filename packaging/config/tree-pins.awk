# SPDX-License-Identifier: GPL-2.0-only
# Reads a device tree as dtc prints it, and prints a line for each GPIO of the header that an
# enabled node asks for: "GPIO HOLDER ours|other". "ours" is a panel, or is there to serve one.
# A last line, "cs GPIO...", has SPI0's chip selects.

function number(hex,    i, n) {
	for (i = 3; i <= length(hex); i++)
		n = 16 * n + index("0123456789abcdef", substr(hex, i, 1)) - 1
	return n + 0
}

function get(node, property) { return (node, property) in value ? value[node, property] : "" }

function cells(node, property, list,    text, count, i) {
	text = get(node, property)
	if (!gsub(/[<>,]/, " ", text))
		return 0
	count = split(text, list, " ")
	for (i = 1; i <= count; i++)
		list[i] = number(list[i])
	return count
}

function cell(node, property,    list) { return cells(node, property, list) ? list[1] : -1 }

function is_enabled(node) {
	return !node || (get(node, "status") ~ /^("ok|$)/ && is_enabled(parent[node]))
}

function is_panel(node) { return get(node, "compatible") ~ /sitronix,st7920/ }
function holder(node) { return path[node] in alias ? alias[path[node]] : name[node] }
function hold(node, gpio) { held[node] = held[node] " " gpio }

# Fills chips[] and gpios[] from a list of handles, each with as many cells as its chip says.
function references(node, property, size, chips, gpios,    list, count, i, n) {
	count = cells(node, property, list)
	for (i = 1; i <= count; i++) {
		chips[++n] = by_handle[list[i]]
		gpios[n] = chips[n] == header ? list[i + 1] : "-"
		if (chips[n] && cell(chips[n], size) > 0)
			i += cell(chips[n], size)
	}
	return n
}

function hold_references(node, property, size,    chips, gpios, i) {
	for (i = references(node, property, size, chips, gpios); i > 0; i--) {
		hold(node, gpios[i])
		if (is_panel(node) && name[parent[chips[i]]] ~ /^i2c/)
			ours[chips[i]] = ours[parent[chips[i]]] = 1
	}
}

function hold_group(node, group,    list, i, text) {
	if (index(path[group], path[header] "/") != 1)
		return
	for (i = cells(group, "brcm,pins", list); i > 0; i--)
		hold(node, list[i])
	for (text = get(group, "pins"); match(text, /gpio[0-9]+/); text = substr(text, RSTART + 1))
		hold(node, substr(text, RSTART + 4, RLENGTH - 4))
	for (i = split(children[group], list, " "); i > 0; i--)
		hold_group(node, list[i])
}

function examine(node,    list, count, i) {
	# The controller's own groups are only the pins' first settings.
	for (i = node == header ? 0 : cells(node, "pinctrl-0", list); i > 0; i--)
		hold_group(node, by_handle[list[i]])
	if (parent[node] == header && (node, "gpio-hog") in value) {
		for (i = cells(node, "gpios", list) - 1; i > 0; i -= 2)
			hold(node, list[i])
		return
	}
	for (i = split(properties[node], list, " "); i > 0; i--)
		if (list[i] ~ /(^|[-,_])gpios?$/ && list[i] !~ /nr-gpios$/)
			hold_references(node, list[i], "#gpio-cells")
	hold_references(node, "interrupts-extended", "#interrupt-cells")
	if (by_handle[cell(node, "interrupt-parent")] == header)
		for (i = cells(node, "interrupts", list) - 1; i > 0; i -= 2)
			hold(node, list[i])

	if (is_panel(node))
		ours[node] = ours[parent[node]] = ours[by_handle[cell(node, "backlight")]] = 1
}

# A chip on an SPI bus has its own chip select, and all of the bus that is no other's.
function share_bus(node, bus,    chips, selects, gpios, others, i) {
	for (i = references(bus, "cs-gpios", "#gpio-cells", chips, selects); i > 0; i--)
		if (i - 1 != cell(node, "reg"))
			others[selects[i]] = 1
	for (i = split(held[bus], gpios, " "); i > 0; i--)
		if (!(gpios[i] in others))
			hold(node, gpios[i])
}

$NF == "{" {
	parent[++nodes] = here
	children[here] = children[here] " " nodes
	name[nodes] = $(NF - 1)
	path[nodes] = here ? path[here] "/" name[nodes] : ""
	here = nodes
	by_path[path[here]] = here
	next
}

$1 == "};" { here = parent[here]; next }

here && NF {
	property = $1
	sub(/;$/, "", property)
	text = $0
	sub(/^[^=]*(= |$)/, "", text)
	sub(/;$/, "", text)
	value[here, property] = text
	properties[here] = properties[here] " " property

	if (property == "phandle")
		by_handle[number(substr(text, 2, length(text) - 2))] = here
	if (property == "compatible" && text ~ /(bcm2835|bcm2711|rp1)-gpio["\\]/)
		header = here
	if (name[here] ~ /^(aliases|__symbols__)$/ && property ~ /^(spi[0-6]?|(i2c|uart)[0-6])$/)
		alias[substr(text, 2, length(text) - 2)] = property == "spi" ? "spi0" : property
}

END {
	if (!header)
		exit
	for (node = 1; node <= nodes; node++)
		if (is_enabled(node) && name[node] !~ /^(aliases|__.*)$/)
			examine(node)
	for (node = 1; node <= nodes; node++) {
		if (name[parent[node]] ~ /^spi/ && cell(node, "reg") >= 0 && is_enabled(node) &&
		    name[node] !~ /^spidev/)
			share_bus(node, parent[node])
		for (i = split(held[node], gpios, " "); i > 0; i--)
			if (gpios[i] != "-")
				print gpios[i], holder(node), node in ours ? "ours" : "other"
		if (holder(node) == "spi0")
			spi0 = node
	}
	count = references(spi0, "cs-gpios", "#gpio-cells", chips, gpios)
	printf "cs"
	for (i = 1; i <= count && gpios[i] != "-"; i++)
		printf " %s", gpios[i]
	print ""
}

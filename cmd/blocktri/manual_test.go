package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func readManual(t *testing.T) map[string]string {
	t.Helper()
	t.Chdir("../..")
	names, _ := filepath.Glob("docs/*.md")
	pages := map[string]string{}
	for _, name := range append(names, "README.md") {
		content, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		pages[name] = strings.ReplaceAll(string(content), "\r\n", "\n")
	}
	return pages
}

func fenced(page, language string) (blocks []string) {
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(page, -1) {
		blocks = append(blocks, match[1])
	}
	return blocks
}

// In a console block, each "$ " line is followed by all that it prints. A line of "..." stands for any lines.
func TestManualShowsWhatTheCommandsPrint(t *testing.T) {
	launcher, ran := regexp.MustCompile(`^(blocktri|go run \./cmd/blocktri) `), map[string]int{}
	for name, page := range readManual(t) {
		for _, block := range fenced(page, "console") {
			for _, step := range strings.Split("\n"+strings.TrimSpace(block), "\n$ ")[1:] {
				line, shown, _ := strings.Cut(step+"\n", "\n")
				var got outcome
				for stage := range strings.SplitSeq(line, " | ") {
					if text, ok := strings.CutPrefix(stage, "echo "); ok {
						got.stdout = strings.Trim(text, `'"`) + "\n"
					} else if launcher.MatchString(stage) {
						got = invoke(t, got.stdout, strings.Fields(launcher.ReplaceAllString(stage, ""))...)
					} else {
						t.Fatalf("%s: cannot run %q", name, stage)
					}
				}
				pattern := regexp.MustCompile(`(?m)^\\\.\\\.\\\.\n`).ReplaceAllString(regexp.QuoteMeta(shown), `(.*\n)+`)
				if printed := got.stdout + got.stderr; !regexp.MustCompile(`\A` + pattern + `\z`).MatchString(printed) {
					t.Errorf("%s: %s prints\n%s", name, line, printed)
				}
				ran[name]++
			}
		}
	}
	if ran["README.md"] == 0 || ran[filepath.Join("docs", "walkthrough.md")] == 0 {
		t.Errorf("ran only %v", ran)
	}
}

func TestReadmeQuotesATestedExample(t *testing.T) {
	blocks := fenced(readManual(t)["README.md"], "go")
	examples, err := os.ReadFile("dm/example_test.go")
	if err != nil || len(blocks) == 0 {
		t.Fatal(err, blocks)
	}
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	for _, block := range blocks {
		if !strings.Contains(squeeze(string(examples)), squeeze(block)) {
			t.Errorf("not among the examples of dm:\n%s", block)
		}
	}
}

func TestManualLinksLeadSomewhere(t *testing.T) {
	for name, page := range readManual(t) {
		for _, link := range regexp.MustCompile(`\]\(([\w./-]+\.\w+)[#)]`).FindAllStringSubmatch(page, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(name), link[1])); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
}

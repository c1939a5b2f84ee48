package audit

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"maps"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// Mask returns the text of a configuration file without its secrets.
type Mask func(name string, content []byte) string

// RecordConfig adds audit entries for how the configuration files, keyed by name, differ from those last
// recorded. The entries copy their time, actor and address from the argument by.
func RecordConfig(ctx context.Context, st *records.Store, by records.AuditEntry, files map[string][]byte, mask Mask) error {
	recorded, err := st.ConfigFiles(ctx)
	if err != nil {
		return err
	}
	texts := map[string]string{}
	for name := range recorded {
		texts[name] = ""
	}
	for name, content := range files {
		// The hash reveals that something changed, even if only a masked secret did.
		hash := sha256.Sum256(content)
		head := hex.EncodeToString(hash[:]) + "\n"
		if strings.HasPrefix(recorded[name], head) {
			texts[name] = recorded[name] // masking a large file takes seconds
		} else {
			texts[name] = head + mask(name, content)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		if texts[name] == recorded[name] {
			continue
		}
		if err := st.RecordConfigFile(ctx, name, texts[name], configEntry(by, name, recorded[name], texts[name])); err != nil {
			return err
		}
	}
	return nil
}

func configEntry(entry records.AuditEntry, name, before, after string) records.AuditEntry {
	entry.Action, entry.Target, entry.Outcome = Config, name, "changed"
	_, oldText, _ := strings.Cut(before, "\n")
	_, newText, _ := strings.Cut(after, "\n")
	entry.SetDetail(i18n.Literal(Diff(name, oldText, newText)))
	switch {
	case before == "":
		entry.Outcome = "added"
	case after == "":
		entry.Outcome = "removed"
	case entry.Detail == "":
		entry.SetDetail(i18n.NewMessage("audit_detail.only_layout"))
	}
	return entry
}

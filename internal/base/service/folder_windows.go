package service

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// accountSID is the SID of the service's account. Windows derives it from the service's name: `sc showsid
// coilwatch` prints it.
const accountSID = "S-1-5-80-3362588072-938073566-1145613879-3715567394-974980754"

// privateRights is the security descriptor, in SDDL, of a private folder. It inherits nothing. Administrators
// own the folder, they and the system have full control, and the service may modify.
const privateRights = "O:BAD:P(A;OICI;FA;;;BA)(A;OICI;FA;;;SY)(A;OICI;0x1301bf;;;" + accountSID + ")"

// Home is the folder of the service's site file, profiles and log.
func Home() string {
	return filepath.Join(cmp.Or(os.Getenv("ProgramData"), `C:\ProgramData`), "Coilwatch")
}

// makePrivate creates a folder if needed, and restricts access to the service and the administrators.
func makePrivate(dir string) error {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	rights, err := windows.SecurityDescriptorFromString(privateRights)
	if err != nil {
		return err
	}
	owner, _, err := rights.Owner()
	if err != nil {
		return err
	}
	list, _, err := rights.DACL()
	if err != nil {
		return err
	}
	const parts = windows.OWNER_SECURITY_INFORMATION | windows.DACL_SECURITY_INFORMATION | windows.PROTECTED_DACL_SECURITY_INFORMATION
	if err := windows.SetNamedSecurityInfo(dir, windows.SE_FILE_OBJECT, parts, owner, nil, list, nil); err != nil {
		return fmt.Errorf("cannot give %s to the service: %w; choose a folder on an NTFS disk", dir, err)
	}
	return nil
}

config.whole_site: {en: "Only an engineer for the whole site can see or change its configuration.", zh: "只有负责整个站点的工程师才能查看或修改配置。"}
config.not_applied: {en: "The change is saved, but the site still runs as before: {{.cause}}", zh: "修改已保存，但站点仍按原配置运行：{{.cause}}"}
config.invalid: {en: "The configuration is not valid like this: {{.mistakes}}", zh: "这样的配置无效：{{.mistakes}}"}
config.shared: {en: "Nothing was saved. This is shared through the YAML anchor &{{.anchor}} ({{.file}}, line {{.line}}), so other items would change too. Change it in the file.", zh: "未保存。此内容通过 YAML 锚点 &{{.anchor}} 共用（{{.file}} 第 {{.line}} 行），修改会影响其他条目。请直接在文件中修改。"}
config.layout: {en: "{{.file}} is laid out at line {{.line}} in a way that cannot be changed safely from here. Change it in the file.", zh: "{{.file}} 第 {{.line}} 行的写法无法在此安全修改。请直接在文件中修改。"}
config.unsaved: {en: "{{.file}} cannot be saved: {{.cause}}. The server needs free space and the right to write the file and its folder. In a container, mount the folder, not the file alone.", zh: "无法保存 {{.file}}：{{.cause}}。服务器需要可用空间，以及对该文件及其所在文件夹的写权限。在容器中请挂载文件夹，而不是单个文件。"}
config.conflict: {en: "Nothing was saved: someone has changed the configuration in the meantime. Look at it again, and repeat your change.", zh: "未保存：配置已被他人修改。请重新查看后再修改。"}
config.no_version: {en: "This version is not kept any more, or its file is damaged.", zh: "该版本已不再保留，或其文件已损坏。"}
config.bad_profile_id: {en: "A profile's id is up to 100 of a-z, A-Z, 0-9, _ and -, not starting with -.", zh: "设备模板的 ID 最多 100 个字符，只能含 a-z、A-Z、0-9、_ 和 -，且不能以 - 开头。"}

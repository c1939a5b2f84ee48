plant.site_file_rejected:
  en: "The changed site file is not applied, and the site runs as before: {{.mistake}}"
  zh: "修改后的站点文件未生效，站点仍按原配置运行：{{.mistake}}"

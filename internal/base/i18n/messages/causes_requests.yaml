# The English forms repeat what huma says about a request to the API.
cause.unexpected_property: {en: "unexpected property", zh: "多余的字段"}
cause.expected_required_property_to_be_present: {en: "expected required property {{.name}} to be present", zh: "缺少必填字段 {{.name}}"}
cause.required_parameter_missing: {en: "required {{.place}} parameter is missing", zh: "缺少必填的 {{.place}} 参数"}
cause.expected_boolean: {en: "expected boolean", zh: "应为 true 或 false"}
cause.expected_number: {en: "expected number", zh: "应为数字"}
cause.expected_integer: {en: "expected integer", zh: "应为整数"}
cause.expected_string: {en: "expected string", zh: "应为字符串"}
cause.expected_array: {en: "expected array", zh: "应为数组"}
cause.expected_object: {en: "expected object", zh: "应为对象"}
cause.expected_scalar: {en: "expected a number, true, false or a string", zh: "应为数字、true、false 或字符串"}
cause.expected_choice: {en: "expected value to be one of {{.choices}}", zh: "应为 {{.choices}} 之一"}
cause.number_at_least: {en: "expected number >= {{.least}}", zh: "数值应不小于 {{.least}}"}
cause.number_at_most: {en: "expected number <= {{.most}}", zh: "数值应不大于 {{.most}}"}
cause.length_at_least: {en: "expected length >= {{.least}}", zh: "长度应不小于 {{.least}}"}
cause.length_at_most: {en: "expected length <= {{.most}}", zh: "长度应不大于 {{.most}}"}
cause.items_at_least: {en: "expected array length >= {{.least}}", zh: "至少应有 {{.least}} 项"}
cause.items_at_most: {en: "expected array length <= {{.most}}", zh: "最多只能有 {{.most}} 项"}
cause.invalid_integer: {en: "invalid integer", zh: "不是整数"}
cause.invalid_float: {en: "invalid float", zh: "不是数字"}
cause.invalid_boolean: {en: "invalid boolean", zh: "不是 true 或 false"}
cause.unexpected_end_json_input: {en: "unexpected end of JSON input", zh: "JSON 不完整"}
cause.unknown_parameter: {en: "unknown query parameter", zh: "未知的查询参数"}
cause.no_body: {en: "request body is required", zh: "缺少请求体"}
cause.large_body: {en: "request body is too large limit={{.most}} bytes", zh: "请求体超过 {{.most}} 字节的上限"}

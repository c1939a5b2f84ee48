reference.title: {en: API, zh: API}
reference.intro:
  en: "Send a token as \"Authorization: Bearer TOKEN\". Times are RFC 3339, and errors are RFC 9457 problem documents. This page is made from the OpenAPI description:"
  zh: "请以“Authorization: Bearer TOKEN”发送令牌。时间为 RFC 3339 格式，错误为 RFC 9457 问题文档。本页由 OpenAPI 描述（英文）生成："
reference.parameters: {en: Parameters, zh: 参数}
reference.request: {en: Request body, zh: 请求体}
reference.response: {en: Answer, zh: 响应}
reference.required: {en: required, zh: 必填}
reference.needs_websocket: {en: This address is a websocket. Connect with a websocket client., zh: 该地址是 WebSocket，请使用 WebSocket 客户端连接。}

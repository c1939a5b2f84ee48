id: equipment

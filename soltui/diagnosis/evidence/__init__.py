"""The measured facts about a solve that the cause rules go by. It holds no judgement."""
